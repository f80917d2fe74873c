using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Steps;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>Evaluates what a call is given, passes it to the step that knows its effects, and notes how it may fail.</summary>
internal sealed class Dispatcher(
    Path path, HandleCalls handles, TaskCalls tasks, QueryCalls queries, OrdinaryCalls others, Callbacks callbacks)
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
            argument.IsByReference() ? path.Name(evaluator.EvaluatePlace(argument.Value)) : evaluator.Evaluate(argument.Value));
        var site = new CallSite(call, method, receiver, arguments, operands, before);
        callbacks.Run(site);
        var result = handles.Call(site) ?? tasks.Call(site) ?? queries.Call(site) ?? others.Call(site);
        return Risks.After(site, result, path);
    }

    public Operand MakeDelegate(IOperation target, IEvaluator evaluator) =>
        target is IMethodReferenceOperation { Method.MethodKind: not MethodKind.LocalFunction } group
            ? callbacks.Bind(group, group.Instance is null ? null : evaluator.Evaluate(group.Instance))
            : Operand.Of(target, callbacks.Close(target, target.NestedFunction()!));

    /// <summary>The items of a sequence, once all of them have been read.</summary>
    public Operand Collect(Operand items, IOperation result) => queries.Collect(items, result);

    /// <summary>Evaluates a list. A new owner in it is lost if a later item is an <c>await</c> that fails.</summary>
    public Operand[] InOrder<T>(IEnumerable<T> items, Func<T, Operand> evaluate)
    {
        var operands = new List<Operand>();
        Operand? inFlight = null;
        foreach (var item in items)
        {
            var failures = path.Failures.Count;
            operands.Add(evaluate(item));
            if (inFlight is not null
                && path.Failures.Skip(failures).FirstOrDefault(state => state.Failure!.Risk != Risk.Call).Failure is { } failure)
            {
                path.Report(DroppedOwner.OnFailure(inFlight.Syntax, inFlight.Unnamed!.Carrier, failure));
            }

            inFlight = operands[operands.Count - 1] is { Unnamed.Status: Status.Owned } owner ? owner : inFlight;
        }

        return [.. operands];
    }
}
