namespace Ownership.Analyzers.Known;

/// <summary>Tells from a type what its values can carry.</summary>
internal static class Cargo
{
    private const int MaxNesting = 4;

    private static readonly Memo<ITypeSymbol, IFieldSymbol[]> FieldsWithOwners = new(type =>
    [
        .. type.GetMembers().OfType<IFieldSymbol>()
            .Where(field => !field.IsStatic && (field.Type.IsOwner() || field.Type.HandleInside() is not null)),
    ]);

    public static bool IsFromFramework(this ISymbol symbol)
    {
        var space = symbol.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
        {
            space = space.ContainingNamespace;
        }

        return space?.Name is "System" or "Microsoft";
    }

    /// <summary>The first handle type that this type is or is built of, such as that of a list's items.</summary>
    public static ITypeSymbol? HandleInside(this ITypeSymbol? type) => HandleInside(type, MaxNesting);

    /// <summary>Whether it is built of handles, or of objects that own some.</summary>
    public static bool HoldsHandles(this ITypeSymbol? type) => HoldsHandles(type, MaxNesting);

    /// <summary>The type of the items of an array or a framework's collection. Of a dictionary, its values.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol? type) =>
        type is IArrayTypeSymbol || type.IsSequence() || (type?.IsUnderSystem() == true && type.IsCollection())
            ? PartsOf(type!).LastOrDefault()
            : null;

    /// <summary>
    /// Whether it is a handle, or leads straight to some, as a list's node or a channel's end does not.
    /// </summary>
    public static bool OwnsHandles(this ITypeSymbol? type) =>
        type.CarriesHandle()
        || ((type?.Name == "Lazy" ? PartsOf(type).FirstOrDefault() : type.ItemType()) is { } inner
            && inner.OwnsHandles());

    /// <summary>The fields and properties in which a user's type owns handles.</summary>
    public static IEnumerable<ISymbol> OwningMembers(this ITypeSymbol? type) =>
        type.SelfAndBases()
            .TakeWhile(each => each.SpecialType == SpecialType.None && !each.IsFromFramework() && !each.IsFromLibrary())
            .SelectMany(FieldsWithOwners.Of)
        .Where(Sight.IsInSight)
            .Select(field => field.Key())
            .Where(member => !member.IsBorrowedMember() && !IsLentToPrimaryConstructor(member));

    /// <summary>Whether it is a user's type that owns handles, and releases them when it is disposed.</summary>
    public static bool IsDisposableHolder(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { SpecialType: SpecialType.None, TypeKind: TypeKind.Class or TypeKind.Struct }
        && !type.IsFromFramework()
        && type.IsDisposable()
        && (type.IsMarkedAutoDispose() || type.OwningMembers().Any(member => !IsMereHolder(member.TypeOf())));

    /// <summary>Whether it is a task, or what <c>ConfigureAwait</c> makes of one.</summary>
    public static bool IsAwaitable(this ITypeSymbol? type) =>
        type.IsTask()
            || (type is { Name: "ConfiguredTaskAwaitable" or "ConfiguredValueTaskAwaitable" or "YieldAwaitable" });

    /// <summary>Whether it is a task or a lazy one. A table of those usually notes work that others wait for.</summary>
    public static bool IsPromise(this ITypeSymbol? type) =>
        type.IsTask() || (type?.Name == "Lazy" && PartsOf(type).Any(KnownTypes.IsTask));

    public static ITypeSymbol? TaskResult(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: 1 } task && task.IsAwaitable() ? task.TypeArguments[0] : null;

    /// <summary>Whether it is one of the interfaces behind which items may be made only when asked for.</summary>
    public static bool IsSequence(this ITypeSymbol? type) =>
        type is
        {
            Name: "IEnumerable" or "IAsyncEnumerable" or "IOrderedEnumerable" or "IQueryable" or "IEnumerator"
                or "IAsyncEnumerator",
        }
        && type.IsUnderSystem();

    /// <summary>Whether a value of this type may be all that leads to some other object.</summary>
    public static bool CanRefer(this ITypeSymbol? type) =>
        type is { SpecialType: SpecialType.None or SpecialType.System_Object, TypeKind: not TypeKind.Enum }
            or { SpecialType: SpecialType.System_IDisposable or SpecialType.System_Collections_IEnumerable }
        && !(type is INamedTypeSymbol { IsValueType: true, Arity: 0 } && type.IsIn("System"));

    /// <summary>Whether a release is known to do something to a value of this type, with no release action.</summary>
    public static bool HasSomethingToRelease(this ITypeSymbol? type) =>
        type.IsSpanOrMemory()
        || type.IsDisposable()
        || type is IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte or SpecialType.System_Char };

    /// <summary>Beside a flag or an error, a handle is there only some of the time.</summary>
    public static bool IsSureToOwn(this INamedTypeSymbol tuple, ITypeSymbol element) =>
        element.IsHandle()
        && !tuple.TupleElements.Any(other => other.Type.SpecialType == SpecialType.System_Boolean
            || other.Type.TypeKind == TypeKind.Enum
            || other.Type.Name == nameof(Exception)
            || (!other.Type.IsHandle() && element.NullableAnnotation == NullableAnnotation.Annotated));

    /// <summary>Whether a member of this type may have anything in it that needs releasing.</summary>
    public static bool MayHoldSomething(this ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.TypeParameter or TypeKind.Interface } or { SpecialType: SpecialType.System_Object }
        || (type is { SpecialType: SpecialType.None, TypeKind: not (TypeKind.Enum or TypeKind.Delegate) }
            && (!type.IsUnderSystem() || type.IsDisposable() || PartsOf(type).Any(MayHoldSomething)
                || type.IsCollection()));

    public static ITypeSymbol? TypeOf(this ISymbol? symbol) => symbol switch
    {
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        _ => null,
    };

    // A slot or a channel in a field may as well have been injected.
    private static bool IsMereHolder(ITypeSymbol? type) =>
        type.OwnerKind() == OwnerKind.Holder && type!.Name != "DisposeScope";

    private static bool IsLentToPrimaryConstructor(ISymbol member) =>
        member is IFieldSymbol { IsImplicitlyDeclared: true }
        && member.ContainingType.PrimaryParameters()
            .Any(parameter => member.Name == $"<{parameter.Name}>P" && !parameter.IsMarkedTakesOwnership());

    private static ITypeSymbol? HandleInside(ITypeSymbol? type, int depth)
    {
        if (depth == 0
            || type is not (IArrayTypeSymbol or INamedTypeSymbol { Arity: > 0 } or { ContainingType: not null }))
        {
            return null;
        }

        if (type.IsHandle())
        {
            return type;
        }

        foreach (var part in PartsOf(type))
        {
            if (HandleInside(part, depth - 1) is { } handle)
            {
                return handle;
            }
        }

        return null;
    }

    private static bool HoldsHandles(ITypeSymbol? type, int depth) =>
        depth > 0
        && type is not null
        && (type.IsOwner()
            || PartsOf(type).Any(part => HoldsHandles(part, depth - 1))
            || type.OwningMembers().Any());

    // A weak owns nothing, and a delegate only makes or takes. A dictionary's Values has its types from outside.
    private static IEnumerable<ITypeSymbol> PartsOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => new[] { array.ElementType },
        { IsAnonymousType: true } => type.GetMembers().OfType<IPropertySymbol>().Select(part => part.Type),
        INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named when named.IsUnderSystem() =>
            named is { Arity: 0, ContainingType: { } outer } ? outer.TypeArguments : named.TypeArguments,
        _ => Enumerable.Empty<ITypeSymbol>(),
    };
}
