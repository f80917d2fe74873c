using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Editing;
using Ownership.Analyzers.Rules;

namespace Ownership.CodeFixes;

/// <summary>Puts a leaked local in a <c>using</c>, if nothing needs it after the end of its block.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddUsingFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DroppedOwner, RuleIds.UnprotectedOwner);

    private protected override string Title => "Dispose it with 'using'";

    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model) =>
        Usings.Find(diagnostic, NodeAt(diagnostic.Location, model), model) is { } statement
        && Usings.LocalOf(statement, model) is var local
        && Uses.Of(local, model).All(use => Uses.IsBrief(use, local, model))
            ? statement
            : null;

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults) =>
        Usings.Add(editor, target);
}
