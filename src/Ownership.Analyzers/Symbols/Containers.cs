namespace Ownership.Analyzers.Symbols;

/// <summary>Recognizes collections.</summary>
internal static class Containers
{
    // Asking a constructed type for its interfaces makes the compiler construct every one of them.
    private static readonly Memo<ITypeSymbol, bool> Collections = new(type =>
        type.AllInterfaces.Any(contract => contract.SpecialType == SpecialType.System_Collections_IEnumerable));

    private static readonly Memo<INamedTypeSymbol, ITypeSymbol?> Elements = new(ElementOf);

    public static bool IsCollection(this ITypeSymbol? type) =>
        type is not null && Collections.Of(type.OriginalDefinition);

    /// <summary>The type that <c>foreach</c> yields, or null if this is not a plain collection.</summary>
    public static ITypeSymbol? ElementType(this ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
        {
            return array.ElementType;
        }

        // A user's disposable collection looks after its own elements.
        if (type is not INamedTypeSymbol { SpecialType: SpecialType.None } named
            || (!named.IsUnderSystem() && named.IsDisposable()))
        {
            return null;
        }

        return Elements.Of(named.OriginalDefinition) switch
        {
            null => null,
            ITypeParameterSymbol own when own.DeclaringType.Is(named.OriginalDefinition) =>
                named.TypeArguments[own.Ordinal],
            _ => ElementOf(named),
        };
    }

    private static ITypeSymbol? ElementOf(INamedTypeSymbol type) =>
        type.AllInterfaces.Prepend(type).FirstOrDefault(IsSequence)?.TypeArguments[0];

    private static bool IsSequence(INamedTypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;
}
