using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>
/// Evaluates what a call is given, passes it to the step that knows its effects, and notes how it may fail.
/// </summary>
internal sealed class Dispatcher(
    Path path, IKnownCalls[] known, OrdinaryCalls others, Callbacks callbacks, OwnCode ownCode)
{
    public Operand Call(
        IOperation call,
        IMethodSymbol method,
        IOperation? instance,
        ImmutableArray<IArgumentOperation> arguments,
        IEvaluator evaluator)
    {
        var before = path.State;
        var receiver = instance is null ? null : evaluator.Evaluate(instance);
        var operands = arguments.IsEmpty ? [] : InOrder(arguments, argument =>
            argument.IsByReference()
                ? path.Name(evaluator.EvaluatePlace(argument.Value))
                : evaluator.Evaluate(argument.Value));
        var site = new CallSite(call, method, receiver, arguments, operands, before)
        {
            Target = method.MethodKind == MethodKind.DelegateInvoke ? callbacks.FunctionOf(instance!) : null,
        };
        callbacks.Run(site);
        Operand? result = null;
        for (var i = 0; result is null && i < known.Length; i++)
        {
            result = known[i].Call(site);
        }

        result ??= others.Call(site);
        NoteOwnCode(site);
        return Risks.After(site, path.Notes is null ? result : result with { Known = Test.FactOf(call) }, path);
    }

    public Operand MakeDelegate(IOperation target, IEvaluator evaluator) =>
        target is IMethodReferenceOperation { Method.MethodKind: not MethodKind.LocalFunction } group
            ? callbacks.Bind(group, group.Instance is null ? null : evaluator.Evaluate(group.Instance))
            : Operand.Of(target, callbacks.Close(target, target.NestedFunction()!));

    /// <summary>Evaluates a list. A new owner in it is lost if a later item is an <c>await</c> that fails.</summary>
    public Operand[] InOrder<T>(IEnumerable<T> items, Func<T, Operand> evaluate)
    {
        var operands = new List<Operand>();
        Operand? inFlight = null;
        foreach (var item in items)
        {
            var failures = path.Failures.Count;
            operands.Add(evaluate(item));
            var failure = inFlight is null ? null : LikelyFailureSince(failures);
            if (failure is not null)
            {
                path.Report(DroppedOwner.OnFailure(inFlight!.Syntax, inFlight.Unnamed!.Carrier, failure));
            }

            inFlight = operands[operands.Count - 1] is { Unnamed.Status: Status.Owned } owner ? owner : inFlight;
        }

        return [.. operands];
    }

    private void NoteOwnCode(CallSite site)
    {
        var instance = (site.Call as IInvocationOperation)?.Instance;
        if (path.Function.Places.IsOwnCode(site.Method, instance))
        {
            ownCode.Run(site.Call.Callees().Last(), site.Call, site.ArgumentFor);
        }
        else if (instance is not null && path.Function.Captures.Resolve(instance).ReferencedSymbol() is { } receiver)
        {
            path.State = path.Function.Subjects.Invalidate(path.State, receiver, isWritten: false);
        }

        if (site.Arguments.Any(argument => argument.Value.Unwrap() is IInstanceReferenceOperation)
            && !site.Method.Has(Role.OnlyLooks)
            && !site.Method.Name.IsNamedForThrowing())
        {
            ownCode.Expose();
        }
        else if (site.Method.MethodKind == MethodKind.DelegateInvoke)
        {
            ownCode.Pause();
        }
        else if (site.Does(Effect.AwaitsSignal | Effect.Joins) || site.Method.Has(Role.Waits))
        {
            path.State = path.Function.Subjects.ForgetShared(path.State);
        }
    }

    private Failure? LikelyFailureSince(int count) =>
        path.Failures.Skip(count).Select(state => state.Failure).FirstOrDefault(cause => cause!.Risk != Risk.Call);
}
