using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Ownership.Analyzers.Rules;

namespace Ownership.CodeFixes;

/// <summary>Transfers an owner instead of giving it a second name.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddMoveFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.SecondNameOfUnique, RuleIds.SecondNameOfShared, RuleIds.InferredSecondName);

    private protected override string Title => "Transfer it with Move()";

    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model) =>
        diagnostic.Properties.ContainsKey(Mends.Move) ? NodeAt(diagnostic.Location, model) as ExpressionSyntax : null;

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults) =>
        Calls.Append(editor, (ExpressionSyntax)target, "Move");
}
