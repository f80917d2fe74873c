using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Ownership.CodeFixes.Fields;

/// <summary>Turns a method that returns a task into one that awaits it, so that a release can follow.</summary>
internal static class AsyncBodies
{
    public static bool CanAwaitIn(MethodDeclarationSyntax method) =>
        method.ReturnType.ToString() is var type
        && (type.EndsWith("Task", StringComparison.Ordinal) || method.Modifiers.Any(SyntaxKind.AsyncKeyword))
        && !method.Modifiers.Any(SyntaxKind.UnsafeKeyword)
        && method.Parent is not (StructDeclarationSyntax
            or RecordDeclarationSyntax { ClassOrStructKeyword.Text: "struct" })
        && ReturnsIn(method).All(exit => exit.Expression is null || IsCompleted(exit.Expression)
            || (!IsLocked(exit) && exit.Expression is not (ConditionalExpressionSyntax or SwitchExpressionSyntax)));

    public static bool IsLocked(SyntaxNode node) => node.Ancestors().OfType<LockStatementSyntax>().Any();

    public static MethodDeclarationSyntax MarkAsync(MethodDeclarationSyntax method) => method.WithoutLeadingTrivia()
        .AddModifiers(Token(SyntaxKind.AsyncKeyword).WithTrailingTrivia(Space))
        .WithLeadingTrivia(method.GetLeadingTrivia());

    public static BlockSyntax AwaitResults(BlockSyntax body)
    {
        var awaited = body.ReplaceNodes(ReturnsIn(body), (exit, _) => WithoutResult(exit).WithTriviaFrom(exit));
        if (awaited.Statements.LastOrDefault() is not ReturnStatementSyntax idle)
        {
            return awaited;
        }

        var hasComment = !string.IsNullOrWhiteSpace(idle.GetLeadingTrivia().ToString());
        return awaited.RemoveNode(idle, hasComment ? SyntaxRemoveOptions.KeepLeadingTrivia : default)!;
    }

    private static StatementSyntax WithoutResult(ReturnStatementSyntax exit) =>
        IsCompleted(exit.Expression!) ? ReturnStatement()
        : exit.Parent?.Parent is MethodDeclarationSyntax or null ? Await(exit.Expression!)
        : Block(Await(exit.Expression!), ReturnStatement());

    private static ExpressionStatementSyntax Await(ExpressionSyntax task) => task switch
    {
        BaseObjectCreationExpressionSyntax { ArgumentList.Arguments: { Count: 1 } inner } => Await(inner[0].Expression),
        InvocationExpressionSyntax or NameSyntax or MemberAccessExpressionSyntax =>
            ExpressionStatement(AwaitExpression(task)),
        _ => ExpressionStatement(AwaitExpression(ParenthesizedExpression(task))),
    };

    private static bool IsCompleted(ExpressionSyntax task) =>
        task is DefaultExpressionSyntax or LiteralExpressionSyntax
            or BaseObjectCreationExpressionSyntax { ArgumentList.Arguments.Count: 0 }
            or MemberAccessExpressionSyntax { Name.Identifier.ValueText: "CompletedTask" };

    private static IEnumerable<ReturnStatementSyntax> ReturnsIn(SyntaxNode method) =>
        method.DescendantNodes(node => node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
            .OfType<ReturnStatementSyntax>();
}
