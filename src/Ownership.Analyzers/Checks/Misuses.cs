using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds calls that compile, but by their types alone cannot do what they seem to.</summary>
internal static class Misuses
{
    public static Diagnostic? Check(IOperation operation) => operation switch
    {
        IInvocationOperation call when call.TargetMethod.IsFromLibrary() =>
            OfAdoption(call, call.TargetMethod, call.Arguments),
        IObjectCreationOperation { Constructor: { } constructor } creation when constructor.IsFromLibrary() =>
            OfAdoption(creation, constructor, creation.Arguments),
        IInvocationOperation { Arguments.IsEmpty: false } call => OfSearch(call) ?? OfChannel(call),
        _ => null,
    };

    private static Diagnostic? OfAdoption(
        IOperation call, IMethodSymbol method, ImmutableArray<IArgumentOperation> arguments)
    {
        var effect = method.Effect();
        if (effect.Has(Effect.Releases) && arguments.LastOrDefault(IsRelease) is { } release)
        {
            return DroppedTask(release) is { } task ? UnawaitedRelease.Of(task.Syntax) : null;
        }

        if (effect.Has(Effect.Adopts) && arguments.Length == 1 && IsService(arguments[0].Value.Unwrap()))
        {
            return DisposedValue.OfService(arguments[0].Value.Syntax);
        }

        var adopted = call is IObjectCreationOperation
            ? effect.Has(Effect.Releases) ? method.ContainingType.TypeArguments.Last() : null
            : effect.Has(Effect.Adopts | Effect.AdoptsResult | Effect.Guards)
                ? method.TypeArguments.FirstOrDefault()
                : null;
        return adopted.TaskResult() is { } result && (result.HasSomethingToRelease() || result.HoldsHandles())
            ? AdoptedTask.By(call.Syntax, method)
            : null;
    }

    private static bool IsService(IOperation value) =>
        value is IInvocationOperation { TargetMethod: var lookUp }
        && lookUp.Has(Role.FindsService)
        && lookUp.IsFromFramework()
        && value.Type.IsDisposable();

    private static bool IsRelease(IArgumentOperation argument) =>
        argument.Parameter is { Type.TypeKind: TypeKind.Delegate, Name: not "create" } && !argument.Value.IsNull();

    // The expression of a lambda that was bound to Action, and whose result is therefore thrown away.
    private static IOperation? DroppedTask(IArgumentOperation release) =>
        release.Value.Unwrap() is IAnonymousFunctionOperation { Symbol.ReturnsVoid: true } lambda
        && lambda.Syntax is LambdaExpressionSyntax { ExpressionBody: not null }
        && lambda.Body.Operations.FirstOrDefault() is IExpressionStatementOperation
        {
            Operation: IInvocationOperation call,
        }
        && call.Type.IsAwaitable()
            ? call
            : null;

    // A set may have been given the comparer, and so may a call with one more argument.
    private static Diagnostic? OfSearch(IInvocationOperation call) =>
        call.Arguments.LastOrDefault(argument => !argument.IsImplicit)?.Value.Unwrap()
            is IInvocationOperation { TargetMethod: var maker } weak
        && maker.IsFromLibrary()
        && maker.Does(Effect.MakesUnequal)
        && call.TargetMethod.Does(Effect.Searches)
        && call.Container()?.Unwrap().Type is IArrayTypeSymbol or { Name: "List" or "LinkedList" }
            ? WeakSearch.For(weak.Syntax, call.TargetMethod)
            : null;

    private static Diagnostic? OfChannel(IInvocationOperation call) =>
        call is { Arguments.Length: 1, TargetMethod.TypeArguments: { Length: 1 } items }
        && call.TargetMethod.Does(Effect.MayEvict)
        && items[0].HoldsHandles()
        && call.Descendants().Any(option => option is IFieldReferenceOperation
        {
            Field: { ContainingType.Name: "BoundedChannelFullMode", ConstantValue: not 0 },
        })
            ? DroppedOwner.Evicted(call.Syntax)
            : null;
}
