using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// Deconstruction and swaps.
internal sealed partial class Interpreter
{
    private void Deconstruct(IDeconstructionAssignmentOperation deconstruction)
    {
        var assignments = new List<(IOperation Place, Operand Source)>();
        Pair(deconstruction.Target.Unwrap(), deconstruction.Value.Unwrap(), assignments);
        AssignAtOnce(assignments);
    }

    // A source that is also a target gives up its name, which is what makes a swap need no Move().
    private void AssignAtOnce(List<(IOperation Place, Operand Source)> assignments)
    {
        for (var i = 0; i < assignments.Count; i++)
        {
            var (place, source) = assignments[i];
            if (assignments.Any(other => IsSamePlace(other.Place, source)))
            {
                var value = ValueOf(source) is { Status: not (Status.Member or Status.Filled) } known ? known : null;
                assignments[i] = (place, source with { Variable = null, Unnamed = value });
                Forget(source.Variable);
            }
        }

        assignments.ForEach(assignment => Store(assignment.Place, assignment.Source));
    }

    private bool IsSamePlace(IOperation place, Operand source) =>
        source.Variable is null
            ? place.Syntax.IsEquivalentTo(source.Syntax, topLevel: false)
            : function.Find(place) == source.Variable;

    private void Pair(IOperation target, IOperation value, List<(IOperation, Operand)> assignments)
    {
        if (target is not ITupleOperation targets)
        {
            var place = EvaluatePlace(target);
            assignments.Add((place, Evaluate(value)));
        }
        else if (value is ITupleOperation values && values.Elements.Length == targets.Elements.Length)
        {
            for (var i = 0; i < targets.Elements.Length; i++)
            {
                Pair(targets.Elements[i].Unwrap(), values.Elements[i].Unwrap(), assignments);
            }
        }
        else
        {
            var isNew = ValueOf(Evaluate(value))?.Status == Status.Packed;
            Spread(targets, isNew ? value.Type as INamedTypeSymbol : null, assignments);
        }
    }

    private void Spread(ITupleOperation targets, INamedTypeSymbol? newOwners, List<(IOperation, Operand)> assignments)
    {
        var elements = newOwners is { IsTupleType: true } ? newOwners.TupleElements.ToArray() : [];
        for (var i = 0; i < targets.Elements.Length; i++)
        {
            var target = targets.Elements[i].Unwrap();
            var type = i < elements.Length ? elements[i].Type : null;
            if (target is ITupleOperation nested)
            {
                Spread(nested, type as INamedTypeSymbol, assignments);
                continue;
            }

            var isOwner = type is not null && IsSureOwnerIn(newOwners!, type);
            assignments.Add((EvaluatePlace(target), isOwner ? Operand.Of(target, Status.Owned) : Operand.Of(target)));
        }
    }

    // Beside a flag or an error, a handle is there only some of the time.
    private static bool IsSureOwnerIn(INamedTypeSymbol tuple, ITypeSymbol element) =>
        element.IsHandle()
        && !tuple.TupleElements.Any(other => other.Type.SpecialType == SpecialType.System_Boolean
            || other.Type.TypeKind == TypeKind.Enum
            || other.Type.Name == nameof(Exception)
            || (!other.Type.IsHandle() && element.NullableAnnotation == NullableAnnotation.Annotated));
}
