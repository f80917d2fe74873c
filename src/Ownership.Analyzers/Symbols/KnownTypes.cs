namespace Ownership.Analyzers.Symbols;

/// <summary>Recognizes types by name, so that no state has to be kept for each compilation.</summary>
internal static class KnownTypes
{
    private const string LibraryName = "Ownership";

    // Asking a constructed type for its interfaces makes the compiler construct every one of them.
    private static readonly Memo<ITypeSymbol, bool> Collections = new(type =>
        type.AllInterfaces.Any(contract => contract.SpecialType == SpecialType.System_Collections_IEnumerable));

    private static readonly Memo<ITypeSymbol, bool> Disposables =
        new(type => IsDisposalInterface(type) || type.AllInterfaces.Any(IsDisposalInterface));

    private static readonly Memo<ITypeSymbol, IMethodSymbol[]> Disposals = new(type =>
    [
        .. type.GetMembers().OfType<IMethodSymbol>()
            .Where(method => (method.ExplicitInterfaceImplementations.FirstOrDefault() ?? method).IsDisposeMethod()
                || method is { Name: "Dispose", IsOverride: true }),
    ]);

    public static bool ReferencesOwnership(this Compilation compilation) =>
        compilation.ReferencedAssemblyNames.Any(assembly => assembly.Name == LibraryName);

    public static OwnerKind OwnerKind(this ITypeSymbol? type)
    {
        var kind = type?.Name switch
        {
            "Unique" when !type.IsStatic => Symbols.OwnerKind.Unique,
            "Shared" when !type.IsStatic => Symbols.OwnerKind.Shared,
            "Lease" => Symbols.OwnerKind.Lease,
            "AtomicShared" or "DisposeScope" or "OwningChannel" or "Broadcast" or "RetainingCache" =>
                Symbols.OwnerKind.Holder,
            _ => Symbols.OwnerKind.None,
        };
        return kind != Symbols.OwnerKind.None && type!.IsFromLibrary() ? kind : Symbols.OwnerKind.None;
    }

    public static bool IsOwner(this ITypeSymbol? type) => type.OwnerKind() != Symbols.OwnerKind.None;

    /// <summary>Whether this owner must have one name: a <c>Unique</c>, a <c>Shared</c> or a lease.</summary>
    public static bool IsHandle(this ITypeSymbol? type) =>
        type.OwnerKind() is not (Symbols.OwnerKind.None or Symbols.OwnerKind.Holder);

    /// <summary>Whether this is a handle, or a task or tuple with a handle in it.</summary>
    public static bool CarriesHandle(this ITypeSymbol? type) =>
        type.IsHandle()
        || (type is { Name: "Task" or "ValueTask" or "ValueTuple" } and INamedTypeSymbol named
            && named.TypeArguments.Any(CarriesHandle));

    public static bool IsScope(this ITypeSymbol? type) => type is { Name: "DisposeScope" } && type.IsFromLibrary();

    public static bool IsTask(this ITypeSymbol? type) =>
        type is { Name: "Task" or "ValueTask" } && type.IsUnderSystem();

    /// <summary>Whether it is a task, or what <c>ConfigureAwait</c> makes of one.</summary>
    public static bool IsAwaitable(this ITypeSymbol? type) =>
        type.IsTask()
        || (type is { Name: "ConfiguredTaskAwaitable" or "ConfiguredValueTaskAwaitable" or "YieldAwaitable" });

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

    public static bool IsCollection(this ITypeSymbol? type) =>
        type is not null && Collections.Of(type.OriginalDefinition);

    public static bool IsSpanOrMemory(this ITypeSymbol? type) =>
        type is { Name: "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory" or "ArraySegment" }
        && type.IsIn("System");

    public static bool IsDisposable(this ITypeSymbol? type) => type switch
    {
        null or { SpecialType: >= SpecialType.System_Void and <= SpecialType.System_String } => false,
        { TypeKind: TypeKind.Array } => false,
        { TypeKind: TypeKind.TypeParameter } => ((ITypeParameterSymbol)type).ConstraintTypes.Any(IsDisposable),
        _ => Disposables.Of(type.OriginalDefinition),
    };

    /// <summary>Whether a release can spoil a value of this type. A copied number or string is safe for good.</summary>
    public static bool CanBeReleased(this ITypeSymbol? type) =>
        type is { SpecialType: not SpecialType.System_String }
        && (!type.IsValueType || type.IsSpanOrMemory() || type.IsDisposable());

    public static bool IsDisposeMethod(this IMethodSymbol method) =>
        method is { Name: "Dispose" or "DisposeAsync", Parameters.IsEmpty: true, IsStatic: false };

    public static bool IsFromLibrary(this ISymbol symbol) => symbol.ContainingAssembly?.Name == LibraryName;

    public static bool IsIn(this ISymbol symbol, string topLevelNamespace) =>
        symbol.ContainingNamespace is { ContainingNamespace.IsGlobalNamespace: true } space
        && space.Name == topLevelNamespace;

    public static bool IsUnderSystem(this ISymbol symbol) => TopNamespaceOf(symbol) == "System";

    public static bool IsFromFramework(this ISymbol symbol) => TopNamespaceOf(symbol) is "System" or "Microsoft";

    public static IEnumerable<ITypeSymbol> SelfAndBases(this ITypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }

    public static bool Inherits(this ITypeSymbol? type, ITypeSymbol? other) =>
        type.SelfAndBases().Any(each => each.OriginalDefinition.Is(other?.OriginalDefinition));

    /// <summary>
    /// The type's <c>Dispose</c> and the overrides that it leads to, down to the nearest class that has one.
    /// </summary>
    public static IEnumerable<IMethodSymbol> DisposalMethods(this ITypeSymbol? type) =>
        type.SelfAndBases().Select(Disposals.Of).FirstOrDefault(methods => methods.Length > 0) ?? [];

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    private static bool IsDisposalInterface(ITypeSymbol type) =>
        type.Name is "IDisposable" or "IAsyncDisposable" && type.IsIn("System");

    private static string? TopNamespaceOf(ISymbol symbol)
    {
        var space = symbol.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
        {
            space = space.ContainingNamespace;
        }

        return space?.Name;
    }
}
