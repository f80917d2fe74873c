using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds the owners that a collection in a field is made to forget.</summary>
internal static class DroppedItems
{
    public static Diagnostic? Check(IOperation operation, Body body) => operation switch
    {
        IInvocationOperation call when call.TargetMethod.Does(Effect.Drops) =>
            Owning(call.Container(), body) is { } field && IsRemovalOfOwners(call, field, body)
                ? DroppedOwner.Removed(call.Syntax, field, call.TargetMethod)
                : null,
        IInvocationOperation call when call.TargetMethod.Does(Effect.Updates) =>
            (Owning(call.Instance, body) ?? FilledWithNewOwners(call, body)) is { } field
            && IgnoresTheOldItem(call, body)
                ? DroppedOwner.Replaced(call.Syntax, field)
                : null,
        ISimpleAssignmentOperation { Target: var target } => target switch
        {
            IPropertyReferenceOperation { Arguments.Length: 1 } item when item.Property.Does(Effect.Drops) =>
                Replaced(item, item.Instance, item.Arguments[0].Value.Unwrap(), body),
            IArrayElementReferenceOperation slot when IsUnguarded(slot, body) =>
                Replaced(slot, slot.ArrayReference, null, body),
            IFieldReferenceOperation whole when !whole.Type.IsOwner() => ReplacedWhole(whole, body),
            _ => null,
        },
        _ => null,
    };

    /// <summary>Whether a call that leaves items out neither disposes them nor picks the spent ones.</summary>
    /// <remarks>A method that disposes anything at all may have reached the items by another way.</remarks>
    public static bool LeavesItemsAlive(IInvocationOperation call, Body body) =>
        !body.ReleasesSomething
        && body.Fates.InCallbacks(call.Arguments) == Fate.Read
        && !call.Syntax.DescendantTokens().Any(token => token.Text.MayDo(Effect.TellsLife));

    private static ISymbol? Owning(IOperation? container, Body body) =>
        container?.Unwrap() is IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation } reference
        && reference is { Member: var field, Type: { SpecialType: SpecialType.None } type }
        && body.Member is IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.PropertySet, IsInitOnly: false }
        && field.ContainingType.Is(body.Member.ContainingType)
        && (type.OwnsHandles() || (type.ItemType().IsDisposableHolder() && Invariants.IsReleasedByDisposal(field)))
        && !type.ItemType().IsPromise()
        && !field.IsBorrowedMember()
        && !body.Member.IsDisposal()
        && !body.Containers.IsLookedAfter(
            field, container.Parent is IAssignmentOperation ? container.Syntax : container.Parent!.Syntax)
            ? field
            : null;

    private static bool IsRemovalOfOwners(IInvocationOperation call, ISymbol field, Body body) =>
        LeavesItemsAlive(call, body)
        && !call.Arguments.Any(
            argument => argument.IsByReference() || IsKeptElsewhere(argument.Value.Unwrap(), field, body));

    // Any other dictionary shows that it owns its items by being given new ones.
    private static ISymbol? FilledWithNewOwners(IInvocationOperation update, Body body) =>
        update.Instance?.ReferencedSymbol() is (ILocalSymbol or IParameterSymbol) and var name
        && update.Type.IsHandle()
        && body.Closures.Gives(update.Arguments.Last().Value)
        && !body.Mentions.Of(name).Any(use => use != update.Instance && use.MemberUsed()?.Does(Effect.Lends) == true)
            ? name
            : null;

    private static bool IgnoresTheOldItem(IInvocationOperation update, Body body) =>
        update.Arguments.Last().Value.Unwrap().NestedFunction() is { Parameters: { Length: 2 } keyAndOld }
        && body.Fates.Of(keyAndOld[1]) == Fate.Read;

    private static bool IsKeptElsewhere(IOperation item, ISymbol field, Body body) =>
        item.Type.HoldsHandles()
        && !item.ReferencedSymbol().Is(field)
        && (item.ReferencedSymbol() is not ILocalSymbol local || body.Fates.Of(local) != Fate.Read);

    // A method that has asked about the collection, or that makes its own key, may know that there is no old item.
    private static Diagnostic? Replaced(IOperation item, IOperation? container, IOperation? key, Body body) =>
        Owning(container, body) is { } field
        && !IsNewKey(key is ILocalReferenceOperation local ? body.Mentions.InitializerOf(local.Local) : key)
        && body.Mentions.Of(field).All(mention => mention.Consumer() is ILockOperation
            || mention.Consumer()!.IsWritten()
            || (key is null && mention.MemberUsed()?.Does(Effect.Counts) == true))
        && !body.Member.Callers().Any(caller => caller.Code()?.Names(field.Name).Any() == true)
            ? DroppedOwner.Replaced(item.Syntax, field)
            : null;

    private static bool IsNewKey(IOperation? key) => key?.DescendantsAndSelf().Any(part =>
        part is IIncrementOrDecrementOperation
        || (part as IInvocationOperation)?.TargetMethod.Does(Effect.MakesUnequal) == true) == true;

    // A slot that the caller picks, or one of a ring, in a method that checks nothing.
    private static bool IsUnguarded(IArrayElementReferenceOperation slot, Body body) =>
        slot.Type.IsHandle()
        && slot.Indices[0]
            is IParameterReferenceOperation or IBinaryOperation { OperatorKind: BinaryOperatorKind.Remainder }
        && !body.Operations.Any(operation => operation is IConditionalOperation or ILoopOperation);

    private static Diagnostic? ReplacedWhole(IFieldReferenceOperation whole, Body body) =>
        whole.Type.ItemType() is not null
        && Owning(whole, body) is { } field
        && !body.ReleasesSomething
        && !body.Mentions.Of(field).Any(mention => mention.Consumer() is IBinaryOperation or IIsPatternOperation)
        && Invariants.Of(field).MayLose(field.Key(), whole.Syntax)
            ? DroppedOwner.ReplacedWhole(whole.Syntax)
            : null;
}
