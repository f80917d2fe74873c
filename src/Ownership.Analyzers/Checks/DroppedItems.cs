using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Calls;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds the owners that a collection in a field is made to forget.</summary>
internal static class DroppedItems
{
    public static Diagnostic? Check(IOperation operation, Body body) => operation switch
    {
        IInvocationOperation call when Owning(call.Container(), call.TargetMethod, body) is { } field =>
            IsRemovalOfOwners(call, field, body) ? DroppedOwner.Removed(call.Syntax, field, call.TargetMethod) : null,
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments.Length: 1 } item }
            when Owning(item.Instance, item.Property, body) is { } field =>
            MayReplace(item, field, body) ? DroppedOwner.Replaced(item.Syntax, field) : null,
        _ => null,
    };

    private static ISymbol? Owning(IOperation? container, ISymbol member, Body body) =>
        container?.Unwrap() is IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation, Member: var field }
        && field.TypeOf().HandleInside() is not null
        && member.Does(Effect.Drops)
        && field.ContainingType.Is(body.Member.ContainingType)
        && !field.IsBorrowedMember()
        && body.Member is not IMethodSymbol { MethodKind: MethodKind.Constructor }
        && !body.Member.IsDisposal()
        && !body.Containers.IsLookedAfter(field, container.Parent!.Syntax)
            ? field
            : null;

    // A method that disposes anything at all may have reached the items by another way.
    private static bool IsRemovalOfOwners(IInvocationOperation call, ISymbol field, Body body) =>
        !body.ReleasesSomething
        && !call.Arguments.Any(argument => argument.IsByReference()
            || (argument.Value.Unwrap() is var item && item.Type.HandleInside() is not null && !item.ReferencedSymbol().Is(field)
                && (item.ReferencedSymbol() is not ILocalSymbol local || body.Fates.Of(local) != Fate.Read)))
        && body.Fates.InCallbacks(call.Arguments) == Fate.Read
        && !call.Syntax.Names("IsAlive").Any();

    // A method that has asked about the collection, or that makes its own key, may know that there is no old item.
    private static bool MayReplace(IPropertyReferenceOperation item, ISymbol field, Body body)
    {
        var key = item.Arguments[0].Value.Unwrap();
        var made = key is ILocalReferenceOperation local ? body.Mentions.InitializerOf(local.Local) : key;
        var isNewKey = made?.DescendantsAndSelf().Any(part => part is IIncrementOrDecrementOperation
            or IInvocationOperation { TargetMethod.Name: "NewGuid" or "Increment" or "CreateVersion7" }) == true;
        return !isNewKey
            && body.Mentions.Of(field).All(mention => mention.Consumer() is IPropertyReferenceOperation other && other.IsWritten()
                || mention.Consumer() is ILockOperation);
    }
}
