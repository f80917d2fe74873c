using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Formatting;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Ownership.CodeFixes.Fields;

/// <summary>Puts releases into a disposal method: after all that may use a member, before it is forgotten.</summary>
internal static class DisposeMethods
{
    public static bool CanExtend(MethodDeclarationSyntax method) =>
        !method.DescendantTrivia().Any(trivia => trivia.IsKind(SyntaxKind.IfDirectiveTrivia))
        && (!IsAsync(method) || AsyncBodies.CanAwaitIn(method));

    public static MethodDeclarationSyntax Extend(MethodDeclarationSyntax method, IEnumerable<MemberRelease> releases)
    {
        var isAsync = IsAsync(method);
        var returnsTask = isAsync && !method.Modifiers.Any(SyntaxKind.AsyncKeyword);
        var body = method.Body is { } block
            ? OnSeparateLines(block)
            : Block(AsStatement(method.ExpressionBody!.Expression, returnsTask));
        if (returnsTask)
        {
            body = AsyncBodies.AwaitResults(body);
            method = AsyncBodies.MarkAsync(method);
        }

        var flag = method.ParameterList.Parameters.FirstOrDefault()?.Identifier.Text;
        List<StatementSyntax> last = [];
        foreach (var release in releases)
        {
            var statements = body.DescendantNodes().OfType<ExpressionStatementSyntax>();
            if (statements.FirstOrDefault(each => Forgets(each, release.Name)) is { } forget)
            {
                var statement = release.ToStatement(isAsync && !AsyncBodies.IsLocked(forget));
                body = InsertBefore(body, forget, statement, flag);
            }
            else
            {
                last.Add(release.ToStatement(isAsync));
            }
        }

        return method.WithExpressionBody(null).WithSemicolonToken(default)
            .WithBody(last.Count == 0 ? body : Append(body, last, flag))
            .WithAdditionalAnnotations(Formatter.Annotation);
    }

    private static bool IsAsync(MethodDeclarationSyntax method) =>
        method.Identifier.ValueText.StartsWith("DisposeAsync", StringComparison.Ordinal);

    private static StatementSyntax AsStatement(ExpressionSyntax body, bool isResult) =>
        body is ThrowExpressionSyntax failure ? ThrowStatement(failure.Expression)
        : isResult ? ReturnStatement(body)
        : ExpressionStatement(body);

    private static BlockSyntax OnSeparateLines(BlockSyntax body) => body.ToString().Contains('\n')
        ? body
        : body.WithStatements(List(body.Statements.Select(statement =>
            statement.WithTrailingTrivia(statement.GetTrailingTrivia().Add(ElasticCarriageReturnLineFeed)))));

    private static bool Forgets(ExpressionStatementSyntax statement, string member) => statement.Expression switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left.GetLastToken().ValueText == member,
        InvocationExpressionSyntax or ConditionalAccessExpressionSyntax =>
            statement.Expression.ToString().Replace("?", "").Replace("this.", "") == $"{member}.Clear()",
        _ => false,
    };

    private static BlockSyntax InsertBefore(BlockSyntax body, SyntaxNode place, StatementSyntax added, string? flag)
    {
        if (flag is not null && !place.Ancestors().OfType<IfStatementSyntax>().Any(test => Tests(test, flag)))
        {
            added = IfStatement(IdentifierName(flag), Block(added));
        }

        return place.Parent is BlockSyntax
            ? body.InsertNodesBefore(place, [added])
            : body.ReplaceNode(place, Block(added, (StatementSyntax)place));
    }

    private static BlockSyntax Append(BlockSyntax block, List<StatementSyntax> releases, string? flag)
    {
        var end = block.Statements.Count - block.Statements.Reverse().TakeWhile(IsClosing).Count();
        if (flag is null)
        {
            return block.WithStatements(block.Statements.InsertRange(end, releases));
        }

        return block.Statements.Take(end).LastOrDefault(statement => !IsFlagging(statement))
            is IfStatementSyntax { Statement: BlockSyntax managed } test && Tests(test, flag)
            && !managed.DescendantNodes().OfType<ReturnStatementSyntax>().Any()
                ? block.ReplaceNode(managed, Append(managed, releases, null))
                : Append(block, [IfStatement(IdentifierName(flag), Block(releases))], null);
    }

    private static bool Tests(IfStatementSyntax test, string flag) => test.Condition.ToString() == flag;

    private static bool IsFlagging(StatementSyntax statement) =>
        (statement as ExpressionStatementSyntax)?.Expression
            is AssignmentExpressionSyntax { Right: LiteralExpressionSyntax };

    // What ends the method, the base class or the finalizer stays last.
    private static bool IsClosing(StatementSyntax statement) =>
        statement is ReturnStatementSyntax or ThrowStatementSyntax
        || (statement is ExpressionStatementSyntax { Expression: var expression }
            && ((expression as AwaitExpressionSyntax)?.Expression ?? expression).ToString() is var call
            && (call.StartsWith("base.Dispose", StringComparison.Ordinal) || call.Contains("GC.SuppressFinalize")));
}
