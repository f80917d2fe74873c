using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ownership.Analyzers.Survey;

/// <summary>Recognizes code whose author expects a call to fail, and so to yield no owner.</summary>
internal static class Assertions
{
    /// <summary>Whether a test's result is only passed on, as in <c>Debug.Assert(weak.Lock() is null)</c>.</summary>
    public static bool IsOnlyReported(IOperation test) =>
        test.Syntax.Ancestors().FirstOrDefault(node => !IsPartOfTest(node)) is ArgumentSyntax or InterpolationSyntax;

    /// <summary>Whether a lambda is the argument of a method such as <c>Assert.Throws</c>.</summary>
    public static bool IsExpectedToThrow(IOperation lambda) =>
        lambda.Syntax.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
        && ((call.Expression as MemberAccessExpressionSyntax)?.Name ?? call.Expression) is SimpleNameSyntax method
        && method.Identifier.ValueText.Contains("Throws");

    private static bool IsPartOfTest(SyntaxNode node) =>
        node is BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or IsPatternExpressionSyntax
            or ParenthesizedExpressionSyntax;
}
