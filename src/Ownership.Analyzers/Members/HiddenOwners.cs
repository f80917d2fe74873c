namespace Ownership.Analyzers.Members;

/// <summary>Decides whether a class has to release a member whose handles generated code cannot reach.</summary>
internal static class HiddenOwners
{
    /// <summary>Disposable types that ordinary code rightly leaves to the collector.</summary>
    private static readonly HashSet<string> Harmless =
    [
        "Task", "MemoryStream", "StringReader", "StringWriter", "SemaphoreSlim", "CancellationTokenSource",
        "ManualResetEventSlim", "ReaderWriterLockSlim", "BlockingCollection", "ThreadLocal", "DataTable", "DataSet",
    ];

    public static Obstacle In(OwningMember member, TypeSource source)
    {
        var (type, showsOwners) = (member.Type, Shape.Of(member.Type) is not null);
        var needsRelease = NeedsRelease(type);
        if (!needsRelease && (showsOwners || type.Find(MayBeAnything) is null))
        {
            return Obstacle.None;
        }

        var origin = Origins.Of(member, source);
        var isMade = origin.HasAny(Origin.Made);
        var holdsHandle = type.HidesHandle()
            ? isMade || !origin.HasAny(Origin.Borrowed | Origin.Listed) || !CanBeLent(type)
            : isMade && (Has(type, MayHaveHandles) || (!showsOwners && IsGivenOwner(member, source)));
        return holdsHandle ? (type.IsDisposable() ? Obstacle.Child : Obstacle.Hidden)
            : isMade && needsRelease ? Obstacle.Resource
            : Obstacle.None;
    }

    /// <summary>Whether it holds a hidden handle, or a disposable that is no owner.</summary>
    public static bool NeedsRelease(ITypeSymbol type) => Has(type, IsResource) || type.HidesHandle();

    private static bool Has(ITypeSymbol type, Func<ITypeSymbol, bool> isWanted) =>
        isWanted(type) || Layout.Of(type).Parts.Any(part => part.Type.Find(isWanted) is not null);

    private static bool IsResource(ITypeSymbol type) =>
        type.IsDisposable() && !type.IsOwner() && !Layout.KeepsNone(type)
        && !(Harmless.Contains(type.Name) && type.IsUnderSystem());

    private static bool MayHaveHandles(ITypeSymbol type) =>
        IsResource(type) && !type.IsInProject() && type.MayHideHandles();

    // An injected service is plainly someone else's. A struct is copied, and a 'T' may be either taken or lent.
    private static bool CanBeLent(ITypeSymbol type) =>
        !type.IsValueType
        && (Layout.Of(type).Element ?? type) is not ITypeParameterSymbol
        && !(type.IsUnderSystem() && type.Involves());

    private static bool MayBeAnything(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: not TypeKind.Interface } && type.IsUnderSystem()
            ? type.Name is "Object" or "ArrayList" or "Hashtable"
            : type is { IsSealed: false, TypeKind: not TypeKind.Array };

    // For 'IDisposable _child = Open()' and its like, where only the value shows the handle.
    private static bool IsGivenOwner(OwningMember member, TypeSource source) =>
        member.Symbol is IParameterSymbol
        || Stores.Into(member.Symbol, source).SelectMany(value => value.DescendantsAndSelf()).Any(part => part switch
        {
            IParameterReferenceOperation reference => reference.Parameter.TakesOwnership(),
            IInvocationOperation call when call.TargetMethod.IsFromLibrary() => true,
            IInvocationOperation or IObjectCreationOperation or ILocalReferenceOperation =>
                part.Type is { } type && (type.IsOwner() || type.HidesHandle()),
            _ => false,
        });
}
