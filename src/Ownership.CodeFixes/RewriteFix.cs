using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;

namespace Ownership.CodeFixes;

/// <summary>A fix that replaces one expression by a call. It is offered only where that call compiles.</summary>
public abstract class RewriteFix : OwnershipFix
{
    private protected RewriteFix()
    {
    }

    /// <summary>The key by which a diagnostic asks for this fix.</summary>
    private protected abstract string Mend { get; }

    /// <summary>The expression to replace, or null if the diagnostic is not for this fix.</summary>
    private protected virtual ExpressionSyntax? FindExpression(Diagnostic diagnostic, SemanticModel model) =>
        diagnostic.Properties.ContainsKey(Mend) ? NodeAt(diagnostic.Location, model) as ExpressionSyntax : null;

    /// <summary>The text of its replacement, or null if that would not be safe.</summary>
    private protected abstract string? Rewrite(ExpressionSyntax expression, SemanticModel model);

    private protected sealed override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model) =>
        FindExpression(diagnostic, model) is { } expression
        && Rewrite(expression, model) is { } text
        && model.GetSpeculativeSymbolInfo(
            expression.SpanStart, SyntaxFactory.ParseExpression(text), SpeculativeBindingOption.BindAsExpression)
            .Symbol is not null
            ? expression
            : null;

    private protected sealed override void Edit(
        DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults)
    {
        var call = SyntaxFactory.ParseExpression(Rewrite((ExpressionSyntax)target, editor.SemanticModel)!);
        var names = call.DescendantNodes().OfType<MemberAccessExpressionSyntax>()
            .Where(name => name.Expression is AliasQualifiedNameSyntax);
        call = call.ReplaceNodes(names, (_, name) => name.WithAdditionalAnnotations(Simplifier.Annotation));
        editor.ReplaceNode(target, call.WithTriviaFrom(target));
    }
}
