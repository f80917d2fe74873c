namespace Ownership.Analyzers.Symbols;

/// <summary>One symbol for each thing that the compiler has several for.</summary>
internal static class Keys
{
    /// <summary>The definition, the implemented part of a partial method, or the property of a backing field.</summary>
    public static ISymbol Key(this ISymbol symbol) => symbol.OriginalDefinition switch
    {
        IMethodSymbol { PartialImplementationPart: { } implementation } => implementation,
        IParameterSymbol { ContainingSymbol: IMethodSymbol { PartialImplementationPart: { } method } } own
            when own.Ordinal >= 0 => method.Parameters[own.Ordinal],

        // Of a partial property, a type lists the part that the user wrote.
        IFieldSymbol { AssociatedSymbol: IPropertySymbol property } =>
            property.ContainingType.GetMembers(property.Name).FirstOrDefault() ?? property,
        var definition => definition,
    };

    /// <summary>
    /// Whether the function sees it as part of an object, as it does a captured constructor parameter.
    /// </summary>
    public static bool IsMemberOfAnObject(this ISymbol symbol, ISymbol function) =>
        symbol is IFieldSymbol or IPropertySymbol
        || (symbol is IParameterSymbol
            && function is IMethodSymbol { MethodKind: not MethodKind.Constructor }
            && symbol.ContainingSymbol.IsPrimaryConstructor());

    /// <summary>The parameter of an <c>extension</c> block, which the oldest compiler has no member for.</summary>
    public static IParameterSymbol? ExtensionReceiver(this ISymbol member) =>
        member is { IsStatic: false, ContainingSymbol: INamedTypeSymbol { TypeKind: > TypeKind.FunctionPointer } block }
            ? typeof(INamedTypeSymbol).GetProperty("ExtensionParameter")?.GetValue(block) as IParameterSymbol
            : null;

    public static ITypeSymbol? TypeOf(this ISymbol? symbol) => symbol switch
    {
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        _ => null,
    };
}
