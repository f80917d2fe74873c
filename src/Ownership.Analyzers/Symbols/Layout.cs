namespace Ownership.Analyzers.Symbols;

/// <summary>What a value of some type is made of. Every question about what a type holds is a search of this.</summary>
internal sealed class Layout(ShapeKind kind, (string Access, ITypeSymbol Type)[] parts)
{
    private static readonly Layout Solid = new(ShapeKind.Opaque, []);
    private static readonly Memo<INamedTypeSymbol, Layout> Known = new(Make);

    private static readonly HashSet<string> KeepingNone =
    [
        "WeakReference", "ChannelWriter", "IObservable", "Comparer", "EqualityComparer", "Progress", "ILogger",
        "IReloadable", "IReloadableSnapshot", "Weak", "SharedCache", "ArrayPool", "MemoryPool",
    ];

    public ShapeKind Kind => kind;

    /// <summary>Each with the text that reads it from the whole, if any does.</summary>
    public (string Access, ITypeSymbol Type)[] Parts => parts;

    /// <summary>What <c>foreach</c> yields, if this is a plain collection.</summary>
    public ITypeSymbol? Element => kind == ShapeKind.Collection ? parts[0].Type : null;

    // Most types are ruled out without loading their interfaces, which is what costs.
    public static Layout Of(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => new(ShapeKind.Collection, [("", array.ElementType)]),
        INamedTypeSymbol { SpecialType: SpecialType.None } named
            when (named.IsUnderSystem() ? named.IsGenericType : !named.IsFromLibrary()) => Known.Of(named),
        _ => Solid,
    };

    /// <summary>
    /// What a type is built of by its name alone, which is far cheaper than its layout. A user's type has nothing,
    /// since its own code may look after its parts. A dictionary's <c>Values</c> has its types from outside.
    /// </summary>
    public static IEnumerable<ITypeSymbol> NamedIn(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        { IsAnonymousType: true } => type.GetMembers().OfType<IPropertySymbol>().Select(part => part.Type),
        INamedTypeSymbol { IsGenericType: true } named when named.IsUnderSystem() && !KeepsNone(named) =>
            KeptArgumentsOf(named.Arity > 0 ? named : named.ContainingType),
        _ => [],
    };

    /// <summary>Whether the type may name a handle in its arguments, but keeps none.</summary>
    public static bool KeepsNone(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Delegate || KeepingNone.Contains(type.Name);

    /// <summary>The type arguments of which a value may keep an instance.</summary>
    public static IEnumerable<ITypeSymbol> KeptArgumentsOf(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Interface
            ? type.TypeArguments.Where((_, i) => type.OriginalDefinition.TypeParameters[i].Variance != VarianceKind.In)
            : type.TypeArguments;

    /// <summary>The reference types that a union can hold.</summary>
    public static IEnumerable<ITypeSymbol> CasesOf(ITypeSymbol type) =>
        type is INamedTypeSymbol union
        && (union.Interfaces.Any(contract => contract.Name == "IUnion")
            || union.GetAttributes().Any(mark => mark.AttributeClass?.Name == "UnionAttribute"))
            ? union.InstanceConstructors
                .Where(maker => maker is { DeclaredAccessibility: Accessibility.Public, Parameters.Length: 1 }
                    && maker.Parameters[0].Type.IsReferenceType)
                .Select(maker => maker.Parameters[0].Type)
            : [];

    private static Layout Make(INamedTypeSymbol type)
    {
        var format = SymbolDisplayFormat.FullyQualifiedFormat;
        var (kind, parts) = ElementOf(type) is { } element ? (ShapeKind.Collection, [("", element)])
            : CasesOf(type).Any()
                ? (ShapeKind.Wrapper, CasesOf(type).Select(each => ($".Value as {each.ToDisplayString(format)}", each)))
            : type.SelfAndBases().OfType<INamedTypeSymbol>()
                .Where(named => named.Arity > 0 && named.IsUnderSystem())
                .Select(OfFramework)
                .FirstOrDefault(layout => layout is not null)
                ?? (ShapeKind.Opaque, NamedIn(type).Select(part => ("", part)));
        return new(kind, [.. parts]);
    }

    // A user's disposable collection looks after its own elements. Constructing a type's interfaces is slow.
    private static ITypeSymbol? ElementOf(INamedTypeSymbol type) =>
        !type.IsCollection() || (!type.IsUnderSystem() && type.IsDisposable()) ? null
        : !type.IsDefinition && Known.Of(type.OriginalDefinition).Element is ITypeParameterSymbol own
            && own.DeclaringType.Is(type.OriginalDefinition) ? type.TypeArguments[own.Ordinal]
        : type.AllInterfaces.Prepend(type).FirstOrDefault(contract =>
                contract.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)
            ?.TypeArguments[0];

    private static (ShapeKind, IEnumerable<(string, ITypeSymbol)>)? OfFramework(INamedTypeSymbol type)
    {
        var first = type.TypeArguments[0];
        var last = type.TypeArguments[type.Arity - 1];
        return type.Name switch
        {
            _ when type.IsTupleType =>
                (ShapeKind.Tuple, type.TupleElements.Select((e, i) => ($".Item{i + 1}", e.Type))),
            "KeyValuePair" => (ShapeKind.Tuple, [(".Key", first), (".Value", last)]),
            "Tuple" => (ShapeKind.Wrapper, type.TypeArguments.Select((e, i) => (i < 7 ? $".Item{i + 1}" : ".Rest", e))),
            "Nullable" or "StrongBox" => (ShapeKind.Wrapper, [(".Value", first)]),
            "PriorityQueue" => (ShapeKind.Wrapper, View(type, "UnorderedItems")),
            "Memory" or "ReadOnlyMemory" => (ShapeKind.Wrapper, View(type, "ToArray")),
            "Lazy" => (ShapeKind.Lazy, [(".Value", first)]),
            "Task" or "ValueTask" or "TaskCompletionSource" => (ShapeKind.Task, [(".Result", first)]),
            "Channel" => (ShapeKind.Channel, [(".Reader", last)]),
            "ChannelReader" => (ShapeKind.Channel, [("", first)]),
            _ => null,
        };
    }

    private static IEnumerable<(string, ITypeSymbol)> View(ITypeSymbol type, string name) =>
        type.GetMembers(name).FirstOrDefault() switch
        {
            IPropertySymbol property =>
                property.Type.AllInterfaces.Where(IsCounted).Select(items => ($".{name}", (ITypeSymbol)items)),
            IMethodSymbol method => [($".{name}()", method.ReturnType)],
            _ => [],
        };

    private static bool IsCounted(INamedTypeSymbol contract) => contract.Name == "IReadOnlyCollection";
}
