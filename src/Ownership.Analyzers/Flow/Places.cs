namespace Ownership.Analyzers.Flow;

/// <summary>Questions about where a value is put, or comes from.</summary>
internal sealed class Places(ISymbol function, Captures captures)
{
    /// <summary>The variable or member that a value stored in the place ends up in.</summary>
    public ISymbol? ContainerOf(IOperation? place) =>
        Innermost(place) is IEventReferenceOperation raised ? raised.Event : Innermost(place)?.ReferencedSymbol();

    /// <summary>The array, collection or channel of which the place is an element or an end.</summary>
    public IOperation? Innermost(IOperation? place) => (place is null ? null : captures.Resolve(place)) switch
    {
        IArrayElementReferenceOperation element => Innermost(element.ArrayReference),
        IPropertyReferenceOperation { Property.IsIndexer: true } indexer => Innermost(indexer.Instance),
        IPropertyReferenceOperation { Instance: { } channel } end
            when end.Property.Name.MayHave(Role.ReadingEnd | Role.WritingEnd) && end.Property.IsUnderSystem() =>
            Innermost(channel),
        var other => other,
    };

    /// <summary>Whether a chain of members and elements starts from <c>this</c>, a static or a parameter.</summary>
    public bool OutlivesMethod(IOperation place) => RootOf(place) switch
    {
        IParameterReferenceOperation { Parameter: var parameter } =>
            parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.AnonymousFunction }
            && !parameter.IsMarkedTakesOwnership(),
        var root => root is IMemberReferenceOperation or IInstanceReferenceOperation,
    };

    /// <summary>Whether it starts from <c>this</c> or a static, which a caller has no say in.</summary>
    public bool IsOwn(IOperation place) => RootOf(place) switch
    {
        IParameterReferenceOperation { Parameter: var parameter } => parameter.ContainingSymbol.IsPrimaryConstructor(),
        var root => root is IMemberReferenceOperation or IInstanceReferenceOperation,
    };

    /// <summary>Whether a call runs code of this function's own object, or static code of its type.</summary>
    public bool IsOwnCode(IMethodSymbol method, IOperation? instance) =>
        instance is null
            ? method.MethodKind != MethodKind.Constructor && function.ContainingType.Inherits(method.ContainingType)
            : captures.Resolve(instance) is IInstanceReferenceOperation
            {
                ReferenceKind: InstanceReferenceKind.ContainingTypeInstance,
            };

    /// <summary>
    /// The local or temporary that a chain of members and elements starts from, or what else it does.
    /// </summary>
    public IOperation RootOf(IOperation place) => captures.Resolve(place) switch
    {
        IMemberReferenceOperation { Instance: { } instance } => RootOf(instance),
        IArrayElementReferenceOperation element => RootOf(element.ArrayReference),
        var root => root,
    };
}
