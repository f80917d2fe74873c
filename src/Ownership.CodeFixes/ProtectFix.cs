using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Puts a local in a <c>using</c>, and moves it out where it is passed on.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ProtectFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DroppedOwner, RuleIds.UnprotectedOwner);

    private protected override string Title => "Protect it with 'using', and pass it on with Move()";

    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model) =>
        Usings.Find(diagnostic, NodeAt(diagnostic.Location, model), model) is { } statement
        && Usings.LocalOf(statement, model) is var local
        && local.Type.OwnerKind() is OwnerKind.Unique or OwnerKind.Shared
        && LastingUses(local, model) is { Count: > 0 } lasting
        && lasting.All(use => Uses.PassesOn(use, local, model))
            ? statement
            : null;

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults)
    {
        foreach (var use in LastingUses(Usings.LocalOf(target, editor.SemanticModel), editor.SemanticModel))
        {
            Calls.Append(editor, use, "Move");
        }

        Usings.Add(editor, target);
    }

    private static List<IdentifierNameSyntax> LastingUses(ISymbol local, SemanticModel model) =>
        Uses.Of(local, model).FindAll(use => !Uses.IsBrief(use, local, model));
}
