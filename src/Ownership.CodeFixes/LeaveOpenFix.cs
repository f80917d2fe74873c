using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Rules;

namespace Ownership.CodeFixes;

/// <summary>Keeps a reader or writer from closing a handle's stream.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class LeaveOpenFix : RewriteFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DisposedValue);

    private protected override string Title => "Leave the stream open";

    private protected override string Mend => Mends.LeaveOpen;

    // A wrapper of a wrapper must go on closing the inner one, which may have something to flush.
    private protected override string? Rewrite(ExpressionSyntax expression, SemanticModel model) =>
        expression is ObjectCreationExpressionSyntax
        {
            Initializer: null,
            ArgumentList.Arguments: var arguments,
        } creation
        && arguments.FirstOrDefault()?.Expression is MemberAccessExpressionSyntax { Name.Identifier.Text: "Value" }
            ? $"new {creation.Type}({arguments}, leaveOpen: true)"
            : null;
}
