namespace Ownership.Analyzers.Symbols;

/// <summary>Recognizes collections and channels, and the members that put things in or take them out.</summary>
internal static class Containers
{
    private static readonly HashSet<string> Storing =
    [
        "Add", "AddAfter", "AddBefore", "AddFirst", "AddLast", "AddOrUpdate", "Enqueue", "GetOrAdd", "Insert", "Post",
        "Push", "SendAsync", "SetItem", "SetResult", "TryAdd", "TrySetResult", "TryWrite", "WriteAsync",
    ];

    /// <summary>Whether the method keeps the argument for this parameter, as a stream's WriteAsync does not.</summary>
    public static bool Stores(this IMethodSymbol method, IParameterSymbol parameter)
    {
        if (method is { Name: "Exchange" or "CompareExchange" or "Write", IsStatic: true })
        {
            return method.ContainingType.Name is "Interlocked" or "Volatile" && parameter.Ordinal == 1;
        }

        return Storing.Contains(method.Name) && parameter.Name != "key" && parameter.OriginalDefinition.Type switch
        {
            ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method } =>
                method.IsExtensionMethod && method.IsUnderSystem(),
            ITypeParameterSymbol => method.IsUnderSystem() || method.ContainingType.IsCollection(),
            var type => type.SpecialType == SpecialType.System_Object && method.ContainingType.IsCollection(),
        };
    }

    /// <summary>Whether a storing method can come to nothing without saying so in a boolean result.</summary>
    public static bool MayDecline(this IMethodSymbol method) =>
        method.Name is "GetOrAdd" or "AddOrUpdate" or "CompareExchange" or "SendAsync"
        || method.ContainingNamespace.Name == "Immutable";

    public static bool Removes(this IMethodSymbol method) =>
        method.Name is "Clear" or "Dequeue" or "Pop" or "Take" or "TryDequeue" or "TryPop" or "TryRemove" or "TryTake"
        || method.Name.StartsWith("Remove", StringComparison.Ordinal);

    public static bool IsCollection(this ITypeSymbol? type) =>
        type?.AllInterfaces.Any(contract => contract.SpecialType == SpecialType.System_Collections_IEnumerable) == true;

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
