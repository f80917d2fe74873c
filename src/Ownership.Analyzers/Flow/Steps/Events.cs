namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Adds handlers to events and removes them. An event keeps whatever its handlers need.</summary>
internal sealed class Events(Path path, Lifetimes lifetimes, Packs packs)
{
    public void Assign(IEventAssignmentOperation assignment, IEvaluator evaluator)
    {
        if (path.Function.Captures.Resolve(assignment.EventReference) is not IEventReferenceOperation raised)
        {
            return;
        }

        // The value's own events end with it. A call behind '-=' is not followed, as that could fail an old build.
        var isOfValue = raised.Instance is { } source
            && (assignment.Adds || !source.DescendantsAndSelf().Any(part => part is IArgumentOperation))
            && path.ValueOf(evaluator.Evaluate(source)) is { Status: Status.View, Carrier: Carrier.Value };
        var local = path.Function.Variables.Find(path.Function.Places.RootOf(raised));
        if (!assignment.Adds)
        {
            // A lambda that is written out again equals no handler, so nothing is removed.
            if (assignment.HandlerValue.Syntax is AnonymousFunctionExpressionSyntax)
            {
                return;
            }

            lifetimes.Release(raised.Event);
            var keptHandler = path[local] is { Status: Status.View or Status.Dangling, Carrier: Carrier.Object };
            path.Forget(keptHandler ? local : null);
            return;
        }

        var handler = evaluator.Evaluate(assignment.HandlerValue);
        if (path.ValueOf(handler) is { Status: Status.View } view && !isOfValue && !IsRemovedByClosure(raised.Event))
        {
            lifetimes.Outlive(handler, view, raised);
            packs.Fill(local, handler, Carrier.Object);
        }
    }

    private bool IsRemovedByClosure(IEventSymbol raised) => path.Body.Operations.Any(operation =>
        operation is IEventAssignmentOperation { Adds: false, EventReference: IEventReferenceOperation removed }
        && removed.Event.Is(raised)
        && operation.EnclosingFunction() is { } nested
        && !nested.Is(path.Function.Symbol));
}
