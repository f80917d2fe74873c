namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Takes assignments of all forms apart into places and values.</summary>
internal sealed class Assignments(
    Path path, Owners owners, Packs packs, Locals locals, Stores stores, Events events, Conditions conditions)
{
    public Operand Assign(ISimpleAssignmentOperation assignment, IEvaluator evaluator)
    {
        var place = evaluator.EvaluatePlace(assignment.Target);
        stores.Store(place, evaluator.Evaluate(assignment.Value));
        conditions.Learn(place, assignment.Value);

        // As in 'map[key] = entry = new Entry()', where the pack goes on to another place.
        var name = path.Name(place);
        return assignment is { IsImplicit: false, Parent: not IExpressionStatementOperation }
            && path.ValueOf(name) is { Status: Status.Holding or Status.Empty } pack
                ? packs.Read(name, pack, assignment)
                : name;
    }

    public void Capture(IFlowCaptureOperation capture, IEvaluator evaluator)
    {
        if (path.Function.Captures.IsTarget(capture.Id))
        {
            evaluator.EvaluatePlace(capture.Value);
            return;
        }

        locals.Capture(capture, evaluator.Evaluate(capture.Value));
        conditions.Learn(capture, capture.Value);
    }

    public void Subscribe(IEventAssignmentOperation assignment, IEvaluator evaluator) =>
        events.Assign(assignment, evaluator);

    public void Deconstruct(IDeconstructionAssignmentOperation deconstruction, IEvaluator evaluator)
    {
        var assignments = new List<(IOperation Place, Operand Source)>();
        Pair(deconstruction.Target.Unwrap(), deconstruction.Value.Unwrap(), assignments, evaluator);
        stores.StoreAll(assignments);
    }

    private void Pair(
        IOperation target, IOperation value, List<(IOperation, Operand)> assignments, IEvaluator evaluator)
    {
        if (target is not ITupleOperation targets)
        {
            var place = evaluator.EvaluatePlace(target);
            var source = evaluator.Evaluate(value);
            assignments.Add((place, source.Parts.Length > 0 ? source.Inferred() : source));
        }
        else if (value is ITupleOperation values && values.Elements.Length == targets.Elements.Length)
        {
            for (var i = 0; i < targets.Elements.Length; i++)
            {
                Pair(targets.Elements[i].Unwrap(), values.Elements[i].Unwrap(), assignments, evaluator);
            }
        }
        else
        {
            var whole = evaluator.Evaluate(value);
            owners.Escape(whole);
            var isNew = whole is { Unnamed: { Status: Status.Holding, Carrier: Carrier.Tuple }, Origin: null };
            var isInferred = whole.Unnamed?.IsInferred == true;
            Spread(targets, isNew ? value.Type as INamedTypeSymbol : null, (place, isOwner) => assignments.Add((
                evaluator.EvaluatePlace(place),
                isOwner ? Packs.Gift(place, isInferred: isInferred) : Operand.Of(place))));
        }
    }

    private static void Spread(ITupleOperation targets, INamedTypeSymbol? newOwners, Action<IOperation, bool> assign)
    {
        var elements = newOwners is { IsTupleType: true } ? newOwners.TupleElements.ToArray() : [];
        for (var i = 0; i < targets.Elements.Length; i++)
        {
            var target = targets.Elements[i].Unwrap();
            var type = i < elements.Length ? elements[i].Type : null;
            if (target is ITupleOperation nested)
            {
                Spread(nested, type as INamedTypeSymbol, assign);
            }
            else
            {
                assign(target, type is not null && newOwners!.IsSureToOwn(type));
            }
        }
    }
}
