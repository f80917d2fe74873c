using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Ownership.Analyzers.Rules;

namespace Ownership.CodeFixes;

/// <summary>Makes another owner instead of giving one a second name.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddCloneFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.SecondNameOfShared);

    private protected override string Title => "Make another owner with Clone()";

    // Of two handovers it is the first that must clone, because the handle may be spent by the second.
    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model) =>
        diagnostic.Properties.ContainsKey(Mends.Clone)
            ? NodeAt(diagnostic.AdditionalLocations.Append(diagnostic.Location).First(), model) as ExpressionSyntax
            : null;

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults) =>
        Calls.Append(editor, (ExpressionSyntax)target, "Clone");
}
