namespace Ownership.Analyzers.Survey;

/// <summary>Recognizes a copy whose source then gives up the owner, so that it has one name again.</summary>
internal static class Renaming
{
    /// <summary>For a local: <c>result = pending; pending = null;</c></summary>
    public static bool IsClearedAtOnce(SyntaxNode source)
    {
        var statement = source.FirstAncestorOrSelf<StatementSyntax>();
        var next = statement?.GetLastToken().GetNextToken().Parent?.FirstAncestorOrSelf<StatementSyntax>();
        return next is ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax assignment }
            && Assigns(assignment, source)
            && WithoutSuppression(assignment.Right).Kind()
                is SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression;
    }

    /// <summary>For a field: <c>_previous = _current; _current = next;</c></summary>
    public static bool IsReplacedLater(SyntaxNode source, SyntaxNode? after = null)
    {
        after ??= source;
        var statement = after.FirstAncestorOrSelf<StatementSyntax>();
        var rest = statement is ReturnStatementSyntax
            ? statement.FirstAncestorOrSelf<TryStatementSyntax>()?.Finally
            : after.Ancestors().LastOrDefault(node => node is BlockSyntax or ArrowExpressionClauseSyntax);
        return rest?.DescendantNodes()
            .OfType<AssignmentExpressionSyntax>()
            .Any(assignment => assignment.Span.End > after.Span.End && Assigns(assignment, source)) == true;
    }

    private static bool Assigns(AssignmentExpressionSyntax assignment, SyntaxNode source) =>
        assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && WithoutThis(assignment.Left).IsEquivalentTo(WithoutThis(source), topLevel: false);

    private static SyntaxNode WithoutThis(SyntaxNode name) =>
        name is MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } member ? member.Name : name;

    private static ExpressionSyntax WithoutSuppression(ExpressionSyntax value) =>
        value is PostfixUnaryExpressionSyntax suppression ? suppression.Operand : value;
}
