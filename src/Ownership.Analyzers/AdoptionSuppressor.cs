using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Analyzers.Adopting;

namespace Ownership.Analyzers;

/// <summary>Silences CA2000 for an object that is given to a new owner, which that rule cannot know of.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AdoptionSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor Adopted = new(
        "OWNS001", "CA2000", "The object is given to a handle or to a [TakesOwnership] parameter, which releases it.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
        ImmutableArray.Create(Adopted);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var leak in context.ReportedDiagnostics.Where(_ => context.Compilation.ReferencesOwnership()))
        {
            if (leak.Location.SourceTree is not { } tree)
            {
                continue;
            }

            var model = context.GetSemanticModel(tree);
            var node = tree.GetRoot(context.CancellationToken)
                .FindNode(leak.Location.SourceSpan, getInnermostNodeForTie: true);
            if (model.GetOperation(node, context.CancellationToken) is { } creation
                && (Adoption.Takes(creation) || LocalPaths.AllAdopt(creation, CountsExceptions(context, tree))))
            {
                context.ReportSuppression(Suppression.Create(Adopted, leak));
            }
        }
    }

    // With this setting of its own, CA2000 also reports what an exception would leak.
    private static bool CountsExceptions(SuppressionAnalysisContext context, SyntaxTree tree)
    {
        var options = context.Options.AnalyzerConfigOptionsProvider.GetOptions(tree);
        return (options.TryGetValue("dotnet_code_quality.CA2000.dispose_analysis_kind", out var kind)
                || options.TryGetValue("dotnet_code_quality.Reliability.dispose_analysis_kind", out kind)
                || options.TryGetValue("dotnet_code_quality.dispose_analysis_kind", out kind))
            && kind.StartsWith("AllPaths", StringComparison.OrdinalIgnoreCase);
    }
}
