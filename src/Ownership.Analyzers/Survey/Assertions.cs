using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Survey;

/// <summary>Recognizes code whose author expects a call to fail, and so to yield no owner.</summary>
internal static class Assertions
{
    /// <summary>Whether a test's result is only passed on, as in <c>Debug.Assert(weak.Lock() is null)</c>.</summary>
    public static bool IsOnlyReported(IOperation test) =>
        test.Syntax.Ancestors().FirstOrDefault(node => !IsPartOfTest(node)) is ArgumentSyntax or InterpolationSyntax;

    public static bool IsOnlyLogged(IOperation test) =>
        IsOnlyReported(test)
        && test.Syntax.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.Expression.ToString()
            .Contains("Assert") != true;

    /// <summary>Whether a lambda is the argument of a method such as <c>Assert.Throws</c>.</summary>
    public static bool IsExpectedToThrow(IOperation lambda) =>
        lambda.Syntax.Ancestors().FirstOrDefault(outer => outer is not (ParenthesizedExpressionSyntax
            or CastExpressionSyntax)) is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } own
        && (call.CalledName()?.Contains("Throws") == true
            || call.Expression.ToString().ContainsAny(Conventions.Catching)
            || call.ArgumentList.Arguments.Any(constraint =>
                constraint != own && constraint.Names("Throws").Any() && !constraint.Names("Nothing").Any()));

    /// <summary>How a condition has come out if a statement such as <c>Assert.True(…)</c> ends.</summary>
    public static (IOperation Condition, bool IsTrue)? Asserted(IOperation call) =>
        call is IInvocationOperation { TargetMethod.ReturnsVoid: true, Arguments: [var test, ..] all } assertion
        && test.Value.Unwrap().IsBoolean()
            ? assertion.TargetMethod.Name switch
            {
                "True" or "IsTrue" or "Assert" or "ShouldBeTrue" => (test.Value, true),
                "False" or "IsFalse" or "ShouldBeFalse" => (test.Value, false),
                "That" when all.Skip(1).All(other => other.Value.Type?.SpecialType == SpecialType.System_String
                    || other.IsImplicit
                    || other.Syntax.ToString().EndsWith("Is.True", StringComparison.Ordinal)) => (test.Value, true),
                _ => null,
            }
            : null;

    private static bool IsPartOfTest(SyntaxNode node) =>
        node is BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or IsPatternExpressionSyntax
            or ParenthesizedExpressionSyntax;
}
