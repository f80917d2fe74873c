using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>
/// A glance at the text of another method, to tell what it does with its arguments and its object where its signature
/// cannot. It follows no paths. Where there is no source, the signature's usual meaning stands.
/// </summary>
internal static class Callees
{
    /// <summary>Whether the task or sequence that the method returns goes on using an argument.</summary>
    /// <returns>Null if that cannot be told.</returns>
    public static bool? UsesLater(IParameterSymbol parameter, int depth = 2)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        if (Text.Of(method) is not { } body || body.Names(parameter.Name).ToList() is not { Count: > 0 } names)
        {
            return null;
        }

        if (body.IsIterator() || names.Any(name => name.IsInNestedFunction(body)))
        {
            return true;
        }

        // What is in a loop with the first await runs after it too.
        var pause = body.OwnNodes().FirstOrDefault(Text.IsAwait);
        var loop = pause?.Ancestors().TakeWhile(node => node != body).LastOrDefault(Text.IsLoop);
        bool IsBrief(SimpleNameSyntax name) => name.TakesShare()
            || (depth > 0 && PassedTo(name, method) is { } next && UsesLater(next, depth - 1) == false);
        bool IsLate(SimpleNameSyntax name) => name.SpanStart >= (loop?.SpanStart ?? pause?.Span.End)
            || (!IsBrief(name) && (pause?.Contains(name) ?? (!method.IsAsync && name.IsReturned(body))));
        return names.Any(IsLate) ? true : names.Any(IsBrief) || !names.Any(Text.IsKeptInVariable) ? false : null;
    }

    /// <summary>Whether the method may stop waiting for a task, and does not wait again as it cleans up.</summary>
    public static bool MayGiveUpOn(IParameterSymbol task) =>
        Text.Of(task.ContainingSymbol as IMethodSymbol) is { } body
        && body.Names(task.Name).Any(name => name.MemberUsed().MayDo(Effect.StopsWaiting)
            || (name.Parent?.Parent?.Parent as InvocationExpressionSyntax)?.CalledName()
                .MayDo(Effect.WaitsForAny) == true)
        && !body.Names(nameof(CancellationTokenSource.Cancel)).Any()
        && !body.OwnNodes().Any(node => node is TryStatementSyntax || Text.IsLoop(node));

    /// <summary>Whether a collection that is passed to the parameter is only looked at.</summary>
    public static bool OnlyReads(IParameterSymbol parameter) =>
        parameter.Type.ItemType().IsHandle()
        && parameter.ContainingSymbol is IMethodSymbol { MethodKind: not MethodKind.Constructor } method
        && Text.Of(method) is { } body
        && body.Names(parameter.Name).ToList() is { Count: > 0 } names
        && names.All(items => items.Parent switch
        {
            ForEachStatementSyntax loop =>
                loop.Statement.Names(loop.Identifier.ValueText).All(item => IsRead(item, method)),
            ElementAccessExpressionSyntax element => IsRead(element, method),
            _ => items.MemberUsed().MayDo(Effect.Counts | Effect.Filters)
                && !method.ReturnType.HoldsHandles()
                && !DisposesSomething(body),
        });

    /// <summary>Whether a method or constructor may dispose its object, or give it to something that will.</summary>
    public static bool MayDisposeItsObject(IMethodSymbol method, int depth = 1)
    {
        if (Text.Of(method) is not { } body)
        {
            return method.IsClosing();
        }

        var isConstructor = method.MethodKind == MethodKind.Constructor;
        return body.DescendantNodes().OfType<ThisExpressionSyntax>().Any(IsGivenAway)
            || (!isConstructor && DisposesSomething(body))
            || (depth > 0 && OwnCallees(method, body).Any(called => MayDisposeItsObject(called, depth - 1)));
    }

    /// <summary>Whether the method, or one of its type's that it calls, names the member.</summary>
    public static bool Touches(IMethodSymbol method, ISymbol member, int depth = 2) =>
        Text.Of(method) is not { } body
        || body.Names(member.Name).Any()
        || (depth > 0 && OwnCallees(method, body).Any(called => Touches(called, member, depth - 1)));

    /// <summary>Whether the method does nothing but check, and throw.</summary>
    public static bool IsGuard(IMethodSymbol method) =>
        method.ReturnsVoid
        && (method.Name.IsNamedForThrowing()
            || (Text.Of(method) is BlockSyntax { Statements.Count: > 0 } body && body.Statements.All(IsCheck)));

    /// <summary>Whether a setter only takes a share of its value.</summary>
    public static bool OnlyBorrowsValue(IPropertySymbol? property) =>
        Text.Of(property?.SetMethod)?.Names("value").ToList() is { Count: > 0 } names && names.All(Text.TakesShare);

    /// <summary>Whether the method calls a delegate before it returns, and whether it may do so again.</summary>
    public static (bool Runs, bool Repeats) Invokes(IParameterSymbol parameter)
    {
        var body = Text.Of(parameter.ContainingSymbol as IMethodSymbol);
        var calls = body?.Names(parameter.Name)
            .Where(name => name.Parent is InvocationExpressionSyntax && !name.IsInNestedFunction(body))
            .ToList() ?? [];
        var isInLoop = calls.Any(call => call.Ancestors().TakeWhile(node => node != body).Any(Text.IsLoop));
        return (calls.Count > 0, calls.Count > 1 || isInLoop);
    }

    /// <summary>
    /// The parameter that an expression is passed to, if the callee is the only one of its name in the type.
    /// </summary>
    private static IParameterSymbol? PassedTo(SyntaxNode value, IMethodSymbol caller) =>
        value.Parent is ArgumentSyntax { NameColon: null, Parent: ArgumentListSyntax list } argument
        && list.Parent is InvocationExpressionSyntax { Expression: SimpleNameSyntax name }
        && caller.ContainingType.GetMembers(name.Identifier.ValueText) is { Length: 1 } found
            ? (found[0] as IMethodSymbol)?.Parameters.ElementAtOrDefault(list.Arguments.IndexOf(argument))
            : null;

    private static IEnumerable<IMethodSymbol> OwnCallees(IMethodSymbol method, SyntaxNode body) => body.AllNames()
        .SelectMany(name => method.ContainingType.GetMembers(name))
        .OfType<IMethodSymbol>()
        .Where(called => !called.Is(method));

    private static bool IsGivenAway(ThisExpressionSyntax self) =>
        self.Parent is AssignmentExpressionSyntax
        || (self.Parent is ArgumentSyntax { Parent.Parent: var call }
            && (call as InvocationExpressionSyntax)?.CalledName().IsNamedForThrowing() != true);

    private static bool IsRead(SyntaxNode item, IMethodSymbol method) =>
        item.MemberUsed().MayDo(Effect.ShowsValue | Effect.Shares) || PassedTo(item, method)?.Borrows() == true;

    private static bool DisposesSomething(SyntaxNode body) => body.DescendantNodes().Any(node =>
        node is UsingStatementSyntax { Expression: not null }
        || (node as InvocationExpressionSyntax)?.CalledName()
            .MayDo(Effect.Disposes | Effect.Empties | Effect.Moves) == true);

    private static bool IsCheck(SyntaxNode statement) => statement switch
    {
        ThrowStatementSyntax => true,
        BlockSyntax block => block.Statements.LastOrDefault() is ThrowStatementSyntax,
        IfStatementSyntax check => IsCheck(check.Statement),
        ForEachStatementSyntax loop => loop.Statement.DescendantNodes().Any(IsCheck),
        ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call } =>
            call.CalledName().IsNamedForThrowing() && !call.CalledName().MayDo(Effect.GuardsNull),
        _ => false,
    };
}
