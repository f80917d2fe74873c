using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds an owning collection in a field that is replaced by a part of itself.</summary>
internal static class NarrowedCollections
{
    public static Diagnostic? Check(IOperation operation, Body body) =>
        operation is ISimpleAssignmentOperation { Target: IFieldReferenceOperation { Field: var field } } assignment
        && field.Type.ItemType() is not null
        && field.Type.OwnsHandles()
        && !field.IsBorrowedMember()
        && FirstOmission(assignment.Value, field) is { } omission
        && IsAllThatHappensTo(field, assignment, body)
        && !omission.Arguments.Skip(omission.Instance is null ? 1 : 0).Any(IsNamedItem)
        && DroppedItems.LeavesItemsAlive(omission, body)
            ? DroppedOwner.Omitted(omission.Syntax, field)
            : null;

    // As in '_items = _items.Where(…).ToList()' and '_items = _items.Remove(key)'.
    private static IInvocationOperation? FirstOmission(IOperation value, ISymbol field)
    {
        IInvocationOperation? omission = null;
        var source = value.Unwrap();
        while (source is IInvocationOperation { TargetMethod: var method } call && call.Container() is { } inner)
        {
            var omits = method.Has(Role.Omits)
                || (method.Does(Effect.Filters | Effect.Picks) && call.Type.IsSequence());
            if (!omits && !method.Does(Effect.Copies | Effect.Enumerates))
            {
                return null;
            }

            (omission, source) = (omits ? call : omission, inner.Unwrap());
        }

        return source.ReferencedSymbol().Is(field) ? omission : null;
    }

    // A method that looks at the collection elsewhere may have seen to what it leaves out.
    private static bool IsAllThatHappensTo(ISymbol field, IOperation assignment, Body body) =>
        body.Member is IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.PropertySet }
        && !body.Member.IsDisposal()
        && body.Mentions.Of(field).All(mention => assignment.Syntax.Contains(mention.Syntax))
        && !body.Containers.IsLeftToOwnCode(field, Deeds.Released);

    // Whoever names the item that is removed may go on to own it.
    private static bool IsNamedItem(IArgumentOperation argument) =>
        argument.Parent is IInvocationOperation { TargetMethod: var method }
        && !method.Does(Effect.Takes)
        && argument.Value.DescendantsAndSelf().Any(part => part.Type.HoldsHandles()
            && part.ReferencedSymbol() is (ILocalSymbol or IParameterSymbol) and var name
            && !argument.Syntax.Contains(name.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()));
}
