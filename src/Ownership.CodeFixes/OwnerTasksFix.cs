using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Rules;

namespace Ownership.CodeFixes;

/// <summary>Waits for tasks of owners in a way that disposes the results that are left.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class OwnerTasksFix : RewriteFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DroppedOwner);

    private protected override string Title => "Wait with OwnerTasks, which disposes what is left";

    private protected override string Mend => Remedies.WhenAny;

    // The first result is wanted, not the first task. Any other wait is at the place that the diagnostic blames.
    private protected override ExpressionSyntax? FindExpression(Diagnostic diagnostic, SemanticModel model) =>
        base.FindExpression(diagnostic, model) is { } race
            ? race.Parent is AwaitExpressionSyntax { Parent: AwaitExpressionSyntax } first ? first : null
            : diagnostic.Properties.Keys.Any(key => key is Remedies.WaitOrDispose or Remedies.WhenAll)
                ? NodeAt(diagnostic.AdditionalLocations[0], model) as InvocationExpressionSyntax
                : null;

    private protected override string? Rewrite(ExpressionSyntax expression, SemanticModel model) => expression switch
    {
        AwaitExpressionSyntax { Expression: InvocationExpressionSyntax race } =>
            $"global::Ownership.{Remedies.WhenAny}{race.ArgumentList}",
        InvocationExpressionSyntax
        {
            Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "WaitAsync" } wait,
        } call =>
            IsDoneWith(wait.Expression, model)
                ? $"{wait.Expression}.{Remedies.WaitOrDispose}{call.ArgumentList}"
                : null,
        InvocationExpressionSyntax all => $"global::Ownership.{Remedies.WhenAll}{all.ArgumentList}",
        _ => null,
    };

    // A task that is waited for again would yield a result that the first wait has disposed.
    private static bool IsDoneWith(ExpressionSyntax task, SemanticModel model) =>
        model.GetSymbolInfo(task).Symbol is not ILocalSymbol local || Uses.IsLast(task, local, model);
}
