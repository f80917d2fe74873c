using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>A glance at the text of another method, to tell what it returns where its signature cannot.</summary>
internal static class Products
{
    /// <summary>Whether the sequence that the method returns is made as it is read.</summary>
    public static bool IsLazy(IMethodSymbol method) =>
        method.OriginalDefinition.ReturnType.IsSequence()
        && (Text.Of(method) is not { } body || body.IsIterator() || body.Results().Any(IsQuery));

    /// <summary>Whether each handle in the sequence or collection that the method returns is a new owner.</summary>
    public static bool YieldsOwners(IMethodSymbol method)
    {
        if (method.OriginalDefinition.ReturnType.HandleInside() is null || method.ReturnsBorrowed())
        {
            return false;
        }

        return Text.Of(method) is { } body
            ? body.Results().Any()
                && body.Results()
                    .All(result => body.IsIterator() ? IsMadeThere(result, body) : IsFilledThere(result, body))
            : method.ReturnType.IsSequence() && !method.IsFromFramework();
    }

    /// <summary>Whether the method returns an object that it has just made.</summary>
    public static bool ReturnsNewObject(IMethodSymbol method) =>
        Text.Of(method)?.Results().ToList() is { Count: > 0 } results
        && results.All(result => result is BaseObjectCreationExpressionSyntax);

    /// <summary>Whether the method returns a task that it also keeps, so that all its callers get one handle.</summary>
    public static bool ReturnsKeptTask(IMethodSymbol method) =>
        !method.IsAsync
        && method.ReturnType.IsTask()
        && Text.Of(method) is { } body
        && body.Results().Any(result => IsKept(result, body, depth: 2));

    private static bool IsQuery(ExpressionSyntax result) =>
        result is QueryExpressionSyntax
        || ((result as InvocationExpressionSyntax)?.CalledName() is { } name
            && !name.StartsWith("To", StringComparison.Ordinal)
            && !name.MayHave(Role.IsEager));

    private static bool IsMadeThere(ExpressionSyntax value, SyntaxNode body) => value switch
    {
        InvocationExpressionSyntax call => !call.CalledName().MayDo(Effect.Lends | Effect.Guards | Effect.Picks),
        AwaitExpressionSyntax or BaseObjectCreationExpressionSyntax => true,
        TupleExpressionSyntax tuple => tuple.Arguments.Any(part => IsMadeThere(part.Expression, body)),
        IdentifierNameSyntax name => body.DeclaratorOf(name) is { Initializer.Value: { } first } declarator
            && first is not (IdentifierNameSyntax or TupleExpressionSyntax)
            && !declarator.IsUsingResource()
            && IsMadeThere(first, body)
            && !body.Names(name.Identifier.ValueText).Any(other => other != name && IsStillNeeded(other, name)),
        _ => false,
    };

    // A local that is disposed after it was yielded, or that is put somewhere else too, was only lent.
    private static bool IsStillNeeded(SimpleNameSyntax other, SimpleNameSyntax yielded) =>
        other.Parent is UsingStatementSyntax or AssignmentExpressionSyntax
        || (other.Parent?.Parent?.Parent as InvocationExpressionSyntax)?.CalledName().MayDo(Effect.Takes) == true
        || (other.MemberUsed().MayDo(Effect.Disposes) && other.SpanStart > yielded.SpanStart);

    private static bool IsFilledThere(ExpressionSyntax items, SyntaxNode body) => items switch
    {
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call =>
            call.CalledName().MayDo(Effect.Copies)
                ? IsFilledThere(access.Expression, body)
                : call.CalledName().MayDo(Effect.Maps)
                    && call.ArgumentList.Arguments.FirstOrDefault()?.Expression
                        is LambdaExpressionSyntax { Body: InvocationExpressionSyntax made }
                    && IsMadeThere(made, body),
        IdentifierNameSyntax name => body.DeclaratorOf(name)?.Initializer?.Value is { } first
            && first is not (InvocationExpressionSyntax or IdentifierNameSyntax or MemberAccessExpressionSyntax)
            && !body.Names(name.Identifier.ValueText)
                .Any(use => use.Parent is AssignmentExpressionSyntax or ArgumentSyntax)
            && body.Names(name.Identifier.ValueText).Where(use => use.MemberUsed().MayDo(Effect.Takes | Effect.Copies))
                .Select(
                    use => (use.Parent!.Parent as InvocationExpressionSyntax)?.ArgumentList.Arguments.LastOrDefault())
                .ToList() is { Count: > 0 } added
            && added.All(item => item is not null && IsMadeThere(item.Expression, body)),
        _ => false,
    };

    private static bool IsKept(ExpressionSyntax task, SyntaxNode body, int depth) => depth > 0 && task switch
    {
        AssignmentExpressionSyntax or ElementAccessExpressionSyntax => true,
        MemberAccessExpressionSyntax access => !access.Name.Identifier.Text.MayDo(Effect.AwaitsSignal),
        InvocationExpressionSyntax call =>
            call.CalledName().MayDo(Effect.Serves) && !call.CalledName()!.EndsWith("Async", StringComparison.Ordinal),
        BinaryExpressionSyntax either => IsKept(either.Left, body, depth) || IsKept(either.Right, body, depth),
        ConditionalExpressionSyntax choice =>
            IsKept(choice.WhenTrue, body, depth) || IsKept(choice.WhenFalse, body, depth),
        IdentifierNameSyntax name => body.DeclaratorOf(name)?.Initializer?.Value is not { } first
            || IsKept(first, body, depth - 1)
            || body.Names(name.Identifier.ValueText).Any(other => other.Parent is AssignmentExpressionSyntax),
        _ => false,
    };
}
