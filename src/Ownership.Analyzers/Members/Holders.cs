namespace Ownership.Analyzers.Members;

/// <summary>What a value may hold out of sight, from the least to the most pressing.</summary>
internal enum Holding
{
    Nothing,

    /// <summary>It is disposable, and no handle is known to be in it.</summary>
    Resource,

    /// <summary>It is disposable, and its fields are hidden in an assembly that uses handles.</summary>
    MaybeHandle,
    Handle,
}

/// <summary>Looks for what a <see cref="Shape"/> does not show: children, structs and unknown wrappers.</summary>
internal static class Holders
{
    private const int MaxNesting = 6;

    /// <summary>Generic types that may name a handle without keeping one.</summary>
    private static readonly HashSet<string> KeepingNone =
    [
        "WeakReference", "ChannelWriter", "IObservable", "Comparer", "EqualityComparer", "Progress", "ILogger",
        "IReloadable", "IReloadableSnapshot", "Weak", "SharedCache", "ArrayPool", "MemoryPool",
    ];

    /// <summary>Disposable types that ordinary code rightly leaves to the collector.</summary>
    private static readonly HashSet<string> Harmless =
    [
        "Task", "MemoryStream", "StringReader", "StringWriter", "SemaphoreSlim", "CancellationTokenSource",
        "ManualResetEventSlim", "ReaderWriterLockSlim", "BlockingCollection", "ThreadLocal", "DataTable", "DataSet",
    ];

    public static Holding Of(ITypeSymbol type) => Of(type, 0, new(SymbolEqualityComparer.Default));

    /// <summary>Whether an owner is in sight in this type, or is named in its type arguments.</summary>
    public static bool Involves(this ITypeSymbol? type) =>
        Shapes.Of(type) is not null
        || (type is INamedTypeSymbol named
            && (named.TypeArguments.Any(Involves) || (named.IsUnderSystem() && named.ContainingType.Involves())));

    /// <summary>Whether the class gets a generated Dispose, which the generator itself cannot see yet.</summary>
    public static bool IsAutoDisposed(this ITypeSymbol type) =>
        type.SelfAndBases().TakeWhile(each => !each.IsUnderSystem()).Any(each => each.IsMarkedAutoDispose());

    private static Holding Of(ITypeSymbol type, int depth, HashSet<ITypeSymbol> seen) => type switch
    {
        _ when depth == MaxNesting || type.IsOwner() || KeepingNone.Contains(type.Name) => Holding.Nothing,
        IArrayTypeSymbol array => Of(array.ElementType, depth, seen),
        ITypeParameterSymbol parameter when parameter.IsDisposable() || parameter.ConstraintTypes.Any(Involves) =>
            Holding.Handle,
        INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named when seen.Add(type) => Of(named, depth, seen),
        _ => Holding.Nothing,
    };

    private static Holding Of(INamedTypeSymbol type, int depth, HashSet<ITypeSymbol> seen)
    {
        var isOpaque = Shapes.Of(type) is null;
        var isInSource = type.IsInProject();
        var arguments = type.TypeArguments.Where((_, i) => type.TypeParameters[i].Variance != VarianceKind.In).ToList();
        if (isOpaque
            && (type.IsAutoDisposed()
                || (type.TypeKind == TypeKind.Interface || !isInSource) && arguments.Any(Involves)
                || type.SelfAndBases().OfType<INamedTypeSymbol>().Any(each => Keeps(each, depth, seen))))
        {
            return Holding.Handle;
        }

        var contents = type.ElementType() is { } element ? [element] : type.IsUnderSystem() ? arguments : [];
        return contents.Select(each => Of(each, depth + 1, seen)).Append(ByItself(type, isInSource)).Max();
    }

    private static Holding ByItself(INamedTypeSymbol type, bool isInSource) =>
        !type.IsDisposable() || (Harmless.Contains(type.Name) && type.IsUnderSystem()) ? Holding.Nothing
        : !isInSource && type.MayHideHandles() ? Holding.MaybeHandle
        : Holding.Resource;

    // Of another assembly's type only the public members can be seen.
    private static bool Keeps(INamedTypeSymbol type, int depth, HashSet<ITypeSymbol> seen) => type switch
    {
        _ when type.IsUnderSystem() => type.TypeKind != TypeKind.Interface && type.TypeArguments.Any(Involves),
        _ when !type.IsInProject() => type.MayHideHandles() && type.GetMembers().Any(member =>
            member is { IsStatic: false } && member.IsInSight() && !member.IsMarkedBorrowed()
            && ((member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type).IsHandle()),
        _ => OwningMember.Of(type).Any(member => member.Type.IsHandle()
            || (IsPartOf(type, member)
                && (member.Shape is not null || Of(member.Type, depth + 1, seen) == Holding.Handle))),
    };

    // An object that can end nothing, and only refers to a service that it was given, holds none of its handles.
    private static bool IsPartOf(INamedTypeSymbol type, OwningMember member) =>
        type.IsValueType || type.IsRecord || type.IsDisposable() || member.Type.IsValueType
        || member.Symbol is IPropertySymbol { SetMethod: not null } or IFieldSymbol { IsReadOnly: false }
        || TypeSource.InitializerOf(member.Symbol) is { Value: not NameSyntax };
}
