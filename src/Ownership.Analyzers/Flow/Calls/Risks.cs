namespace Ownership.Analyzers.Flow.Calls;

/// <summary>Tells whether a call may end the path.</summary>
internal static class Risks
{
    /// <summary>
    /// Notes a failure of the call itself, or marks its task for the <c>await</c> that would see one.
    /// </summary>
    public static Operand After(CallSite site, Operand result, Path path)
    {
        var (call, method) = (site.Call, site.Method);
        var isCancellable = site.Arguments.HasToken();
        var isQuiet = site.Does(Effect.Quiet) && !isCancellable;
        if (call.Type.IsAwaitable())
        {
            return site.Does(Effect.Forwards)
                ? result
                : result with { IsSafeToAwait = result.IsSafeToAwait || isQuiet, IsCancellable = isCancellable };
        }

        if (GivesUpOnRace(site, path))
        {
            path.MayFail(new Failure(Risk.Timeout, call.Syntax) { IsCancellable = true });
            return result;
        }

        if (!path.State.Values.HasDebt && !path.Body.HasCatch && path.Notes is null)
        {
            return result;
        }

        if (site.Does(Effect.GuardsNull))
        {
            var refused = site.Subject?.Variable is { } argument ? path.State.With(argument, null) : path.State;
            path.MayFail(new Failure(Risk.Pause, call.Syntax) { IsExcused = true }, Leaks.Excuse(refused));
        }
        else if (site.Does(Effect.Throws) || IsGuard(site) || IsThrowingHelper(site, path.Function))
        {
            isCancellable |= method.ContainingType.Name == nameof(CancellationToken);
            path.MayFail(new Failure(Risk.Pause, call.Syntax) { IsCancellable = isCancellable });
        }
        else if (!isQuiet && !IsHarmless(site))
        {
            path.MayFail(new Failure(Risk.Call, call.Syntax) { IsCancellable = isCancellable });
        }

        return result;
    }

    // After a race, a cancelled token is how the method gives up on the work that lost.
    private static bool GivesUpOnRace(CallSite site, Path path) =>
        site.Method.Name.IsNamedForThrowing()
        && site.Method.ContainingType.Name == nameof(CancellationToken)
        && path.Function.Variables.Watchers.Any(work => path[work]?.Has(Traits.Raced) == true);

    private static bool IsGuard(CallSite site) =>
        site.Method.ReturnsVoid
        && !site.Does(Effect.Quiet | Effect.Aborts)
        && site.Call is IInvocationOperation
        && (site.Method.IsGuard() || site.Method.NeverReturns());

    // A throw in a helper is as good as one here, unless the helper is only asked for a result, like any other call.
    private static bool IsThrowingHelper(CallSite site, Function function) =>
        (function.IsConstructor
            ? site.Method.MethodKind == MethodKind.Ordinary
                && site.Method.ContainingType.Is(function.Symbol.ContainingType)
            : site.Method.IsHelper() && (site.Method.ReturnsVoid || site.Operands.Any(each => each.Type.IsHandle())))
        && site.Method is { IsAsync: false }
        && !site.Method.IsLazy()
        && site.Method.Summary()?.Throws == true;

    private static bool IsHarmless(CallSite site) =>
        site.Call.IsImplicit
        || site.Does(Effect.Aborts | Effect.MayCancel)
        || site.Method.Name.StartsWithAny(Conventions.Logging)
        || (site.Call is IObjectCreationOperation
            && (site.Method.IsImplicitlyDeclared
                || site.Method.IsPrimaryConstructor()
                || site.Call.Type.SelfAndBases().Any(type => type.Name == nameof(Exception))));
}
