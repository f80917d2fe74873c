namespace Ownership.Analyzers.Symbols;

/// <summary>Recognizes collections.</summary>
internal static class Containers
{
    public static bool IsCollection(this ITypeSymbol? type) =>
        type?.OriginalDefinition.AllInterfaces
            .Any(contract => contract.SpecialType == SpecialType.System_Collections_IEnumerable) == true;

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

        return named.AllInterfaces.Prepend(named).FirstOrDefault(IsSequence)?.TypeArguments[0];
    }

    private static bool IsSequence(INamedTypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T;
}
