namespace Ownership.Analyzers.Members;

/// <summary>Decides whether a class has to release a member whose handles generated code cannot reach.</summary>
internal static class HiddenOwners
{
    public static Obstacle In(OwningMember member, TypeSource source)
    {
        var holding = Holders.Of(member.Type);
        var showsOwners = Shapes.Of(member.Type) is not null;
        if (holding == Holding.Nothing && (showsOwners || !MayHoldAnything(member.Type)))
        {
            return Obstacle.None;
        }

        var origin = Origins.Of(member, source);
        var isMade = origin.HasAny(Origin.Made);
        var holdsHandle = holding == Holding.Handle
            ? isMade || !origin.HasAny(Origin.Borrowed | Origin.Listed) || !CanBeLent(member.Type)
            : isMade && (holding == Holding.MaybeHandle || (!showsOwners && IsGivenOwner(member, source)));
        return holdsHandle ? (member.Type.IsDisposable() ? Obstacle.Child : Obstacle.Hidden)
            : isMade && holding == Holding.Resource ? Obstacle.Resource
            : Obstacle.None;
    }

    // An injected service is plainly someone else's. A struct is copied, and a 'T' may be either taken or lent.
    private static bool CanBeLent(ITypeSymbol type) =>
        !type.IsValueType
        && (type.ElementType() ?? type) is not ITypeParameterSymbol
        && !(type.IsUnderSystem() && type.Involves());

    private static bool MayHoldAnything(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => MayHoldAnything(array.ElementType),
        INamedTypeSymbol { TypeKind: not TypeKind.Interface } named when named.IsUnderSystem() =>
            named.Name is "Object" or "ArrayList" or "Hashtable" || named.TypeArguments.Any(MayHoldAnything),
        _ => !type.IsSealed,
    };

    // For 'IDisposable _child = Open()' and its like, where only the value shows the handle.
    private static bool IsGivenOwner(OwningMember member, TypeSource source) =>
        member.Symbol is IParameterSymbol
        || Stores.Into(member.Symbol, source).SelectMany(value => value.DescendantsAndSelf()).Any(part => part switch
        {
            IParameterReferenceOperation reference => reference.Parameter.TakesOwnership(),
            IInvocationOperation call when call.TargetMethod.IsFromLibrary() => true,
            IInvocationOperation or IObjectCreationOperation or ILocalReferenceOperation =>
                part.Type is { } type && (type.IsOwner() || Holders.Of(type) == Holding.Handle),
            _ => false,
        });
}
