using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Gives code that closes its stream one that has an owner of its own.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class MoveToStreamFix : RewriteFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DisposedValue);

    private protected override string Title => "Pass a stream that owns a share";

    private protected override string Mend => Mends.MoveToStream;

    private protected override string? Rewrite(ExpressionSyntax expression, SemanticModel model)
    {
        if (expression is not MemberAccessExpressionSyntax { Expression: var handle })
        {
            return null;
        }

        var local = model.GetSymbolInfo(handle).Symbol as ILocalSymbol;
        var isOwnAndDone = local?.DeclaringSyntaxReferences[0].GetSyntax() is VariableDeclaratorSyntax
        {
            Parent.Parent: UsingStatementSyntax or LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 },
        } && Uses.IsLast(handle, local, model);
        return isOwnAndDone ? $"{handle}.MoveToStream()"
            : model.GetTypeInfo(handle).Type.OwnerKind() == OwnerKind.Shared ? $"{handle}.Clone().MoveToStream()"
            : null;
    }
}
