namespace Ownership.Analyzers.Symbols;

/// <summary>
/// Whether another project uses this library. Its references do not say: its source has them all, its binary those that
/// it needs, and the reference assembly that a build reads only those that its signatures need.
/// </summary>
internal static class Assemblies
{
    private static readonly Memo<IAssemblySymbol, bool> Showing = new(assembly =>
        ReferencesLibrary(assembly) && NamesLibrary(assembly.GlobalNamespace, Sight.IsPublished));

    private static readonly Memo<IAssemblySymbol, bool> Using = new(assembly =>
        ReferencesLibrary(assembly)
        && (!assembly.Locations.Any(place => place.IsInSource) || NamesLibrary(assembly.GlobalNamespace, _ => true)));

    /// <summary>Whether the type is this project's, or a handle or a mark is in its assembly's public API.</summary>
    public static bool CanBeMarked(this ITypeSymbol type) =>
        type.ContainingAssembly is { } home && (type.IsInProject() ? ReferencesLibrary(home) : Showing.Of(home));

    /// <summary>Whether the type's assembly may have handles in its private fields.</summary>
    public static bool MayHideHandles(this ITypeSymbol type) => type.ContainingAssembly is { } home && Using.Of(home);

    private static bool ReferencesLibrary(IAssemblySymbol assembly) =>
        assembly.Modules.Any(module => module.ReferencedAssemblies.Any(other => other.Name == "Ownership"));

    private static bool NamesLibrary(ISymbol symbol, Func<ISymbol, bool> counts) =>
        counts(symbol)
        && (IsMarked(symbol.GetAttributes())
            || symbol switch
            {
                INamespaceOrTypeSymbol scope => IsOurs((scope as ITypeSymbol)?.BaseType)
                    || (scope as ITypeSymbol)?.Interfaces.Any(IsOurs) == true
                    || scope.GetMembers().Any(member => NamesLibrary(member, counts)),
                IFieldSymbol field => IsOurs(field.Type),
                IParameterSymbol parameter => IsOurs(parameter.Type),
                IMethodSymbol method => IsOurs(method.ReturnType)
                    || IsMarked(method.GetReturnTypeAttributes())
                    || method.Parameters.Any(parameter => NamesLibrary(parameter, _ => true)),
                _ => false,
            });

    private static bool IsMarked(IEnumerable<AttributeData> marks) => marks.Any(mark => IsOurs(mark.AttributeClass));

    private static bool IsOurs(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => IsOurs(array.ElementType),
        INamedTypeSymbol named => named.IsFromLibrary() || named.TypeArguments.Any(IsOurs),
        _ => false,
    };
}
