using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Steps;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>
/// Evaluates what a call is given, passes it to the step that knows its effects, and notes how it may fail.
/// </summary>
internal sealed class Dispatcher(Path path, IKnownCalls[] known, OrdinaryCalls others, Callbacks callbacks)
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
        var site = new CallSite(call, method, receiver, arguments, operands, before);
        callbacks.Run(site);
        Operand? result = null;
        for (var i = 0; result is null && i < known.Length; i++)
        {
            result = known[i].Call(site);
        }

        result ??= others.Call(site);
        NoteOwnCode(site);
        return Risks.After(site, result, path);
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
        var getsThis = site.Arguments.Any(argument => argument.Value.Unwrap() is IInstanceReferenceOperation);
        if (getsThis || (site.Does(Effect.Disposes) && site.Container is IInstanceReferenceOperation))
        {
            OwnCode.Expose(path);
        }
        else if (site.Method.MethodKind == MethodKind.DelegateInvoke)
        {
            OwnCode.Pause(path);
        }
        else if (!site.Does(Effect.Disposes))
        {
            OwnCode.Run(path, site.Method);
        }
    }

    private Failure? LikelyFailureSince(int count) =>
        path.Failures.Skip(count).Select(state => state.Failure).FirstOrDefault(cause => cause!.Risk != Risk.Call);
}
