using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Rules;

namespace Ownership.CodeFixes;

/// <summary>Disposes the owners that are removed from a collection.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class DisposeItemsFix : RewriteFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DroppedOwner);

    private protected override string Title => "Dispose what is removed";

    private protected override string Mend => Mends.DisposeItems;

    private protected override string? Rewrite(ExpressionSyntax expression, SemanticModel model) =>
        expression is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            ? access.Name.Identifier.Text switch
            {
                "Clear" => $"{access.Expression}.DisposeAll()",
                "RemoveAll" or "RemoveWhere" => $"{access.Expression}.DisposeWhere{call.ArgumentList}",
                _ => null,
            }
            : null;
}
