using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Known;

/// <summary>Tells what a type holds, from its <see cref="Layout"/> and from the members of the user's types.</summary>
internal static class Contents
{
    private const int MaxNesting = 6;

    /// <summary>The first that is wanted among the type and all that it is built of.</summary>
    public static ITypeSymbol? Find(this ITypeSymbol? type, Func<ITypeSymbol, bool> isWanted)
    {
        var found = type is not null && isWanted(type) ? type : null;
        foreach (var part in type is null || found is not null ? [] : Layout.NamedIn(type))
        {
            found ??= part.Find(isWanted);
        }

        return found;
    }

    /// <summary>The first handle type that this type is or is built of, such as that of a list's items.</summary>
    public static ITypeSymbol? HandleInside(this ITypeSymbol? type) => type.Find(static part => part.IsHandle());

    /// <summary>Whether it is built of owners, or of objects that have some.</summary>
    public static bool HoldsHandles(this ITypeSymbol? type) =>
        type.Find(static part => part.IsOwner() || part.OwningMembers().Any()) is not null;

    /// <summary>Whether a member of this type may have anything in it that needs releasing.</summary>
    public static bool MayHoldSomething(this ITypeSymbol? type) => type.Find(static part =>
        part is { TypeKind: TypeKind.Interface } or { SpecialType: SpecialType.System_Object }
        || (part is { SpecialType: SpecialType.None, TypeKind: not (TypeKind.Enum or TypeKind.Delegate) }
            && (!part.IsUnderSystem() || part.IsDisposable() || part.IsCollection()))) is not null;

    /// <summary>Whether it is a handle, or leads straight to some, as a list's node or a channel does not.</summary>
    public static bool OwnsHandles(this ITypeSymbol? type) =>
        type.CarriesHandle() || (type.LazyValue() ?? type.ItemType())?.OwnsHandles() == true;

    /// <summary>Whether an owner is in sight in this type, or is named in its type arguments.</summary>
    public static bool Involves(this ITypeSymbol? type) =>
        Shape.Of(type) is not null
        || (type is INamedTypeSymbol named
            && (named.TypeArguments.Any(Involves) || (named.IsUnderSystem() && named.ContainingType.Involves())));

    /// <summary>Whether it keeps a handle that no <see cref="Shape"/> shows, as a child object does.</summary>
    public static bool HidesHandle(this ITypeSymbol type) => Hides(type, 0, new(SymbolEqualityComparer.Default));

    /// <summary>The type of the items of an array or a framework's collection. Of a dictionary, its values.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol? type) =>
        type is IArrayTypeSymbol || type.IsSequence() || (type?.IsUnderSystem() == true && type.IsCollection())
            ? type is INamedTypeSymbol { TypeArguments: [.., var last] }
                ? last
                : Layout.Of(type!).Parts.LastOrDefault().Type
            : null;

    /// <summary>The members in which a user's type and its base classes own handles.</summary>
    public static IEnumerable<ISymbol> OwningMembers(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { SpecialType: SpecialType.None } named
        && !type.IsFromFramework()
        && !type.IsFromLibrary()
            ? OwningMember.WithHandlesIn(named).Concat(type.BaseType.OwningMembers())
            : [];

    /// <summary>Whether it is a user's type that owns handles, and releases them when it is disposed.</summary>
    public static bool IsDisposableHolder(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { SpecialType: SpecialType.None, TypeKind: TypeKind.Class or TypeKind.Struct }
        && !type.IsFromFramework()
        && type.IsDisposable()
        && (type.IsMarkedAutoDispose() || type.OwningMembers().Any(member => !IsMereHolder(member.TypeOf())));

    /// <summary>Whether the class gets a generated Dispose, which the generator itself cannot see yet.</summary>
    public static bool IsAutoDisposed(this ITypeSymbol type) =>
        type.SelfAndBases().TakeWhile(each => !each.IsUnderSystem()).Any(each => each.IsMarkedAutoDispose());

    /// <summary>Whether it is a task or a lazy one. A table of those usually notes work that others wait for.</summary>
    public static bool IsPromise(this ITypeSymbol? type) => (type.LazyValue() ?? type).IsTask();

    /// <summary>Beside a flag or an error, a handle is there only some of the time.</summary>
    public static bool IsSureToOwn(this INamedTypeSymbol tuple, ITypeSymbol element) =>
        element.IsHandle()
        && !tuple.TupleElements.Any(other => other.Type.SpecialType == SpecialType.System_Boolean
            || other.Type.TypeKind == TypeKind.Enum
            || other.Type.Name == nameof(Exception)
            || (!other.Type.IsHandle() && element.NullableAnnotation == NullableAnnotation.Annotated));

    private static ITypeSymbol? LazyValue(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: "Lazy", TypeArguments: [var value, ..] } ? value : null;

    // A slot or a channel in a field may as well have been injected.
    private static bool IsMereHolder(ITypeSymbol? type) => type.OwnerKind() == OwnerKind.Holder && !type.IsScope();

    private static bool Hides(ITypeSymbol type, int depth, HashSet<ITypeSymbol> seen) => type switch
    {
        _ when depth == MaxNesting || Layout.KeepsNone(type) || !seen.Add(type) => false,
        ITypeParameterSymbol parameter => parameter.IsDisposable() || parameter.ConstraintTypes.Any(Involves),
        INamedTypeSymbol named when Shape.Of(named) is null
            && (named.IsAutoDisposed()
                || ((named.TypeKind == TypeKind.Interface || !named.IsInProject())
                    && Layout.KeptArgumentsOf(named).Any(Involves))
                || named.SelfAndBases().OfType<INamedTypeSymbol>().Any(each => Keeps(each, depth, seen))) => true,
        _ => Layout.Of(type).Parts.Any(part => Hides(part.Type, depth + 1, seen)),
    };

    // Of another assembly's type only the public members can be seen.
    private static bool Keeps(INamedTypeSymbol type, int depth, HashSet<ITypeSymbol> seen) => type switch
    {
        _ when type.IsUnderSystem() => type.TypeKind != TypeKind.Interface && type.TypeArguments.Any(Involves),
        _ when !type.IsInProject() => type.MayHideHandles() && type.GetMembers().Any(member =>
            member is { IsStatic: false } && member.IsInSight() && !member.IsMarkedBorrowed()
            && member.TypeOf().IsHandle()),
        _ => OwningMember.Of(type).Any(member => member.Type.IsHandle()
            || (IsPartOf(type, member) && (member.Shape is not null || Hides(member.Type, depth + 1, seen)))),
    };

    // An object that can end nothing, and only refers to a service that it was given, holds none of its handles.
    private static bool IsPartOf(INamedTypeSymbol type, OwningMember member) =>
        type.IsValueType || type.IsRecord || type.IsDisposable() || member.Type.IsValueType
        || member.Symbol is IPropertySymbol { SetMethod: not null } or IFieldSymbol { IsReadOnly: false }
        || member.Symbol.Initializer() is { Value: not NameSyntax };
}
