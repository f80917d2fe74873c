namespace Ownership.Analyzers.Flow;

/// <summary>That a subject equals a constant, or that it does not. Facts only ever rule paths out.</summary>
internal sealed record Fact(object? Constant, bool IsEqual) : IEntry
{
    public static readonly Fact True = new(true, true);
    public static readonly Fact False = new(true, false);
    public static readonly Fact Null = new(null, true);
    public static readonly Fact NotNull = new(null, false);

    /// <summary>Stands for an outcome that cannot happen, such as the failure of a <c>var</c> pattern.</summary>
    public static readonly Fact Impossible = new(new object(), true);

    public bool IsOwed => false;

    public static Fact EqualTo(object? constant) => constant is false ? False : new(constant, true);

    /// <summary>What a field of the type is until it is assigned.</summary>
    public static Fact? DefaultOf(ITypeSymbol? type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type) switch
    {
        { SpecialType: SpecialType.System_Boolean } => False,
        { SpecialType: SpecialType.System_Int32 } => EqualTo(0),
        { IsReferenceType: true } => Null,
        _ => null,
    };

    public Fact Negated() => this with { IsEqual = !IsEqual };

    public bool Contradicts(Fact other) =>
        Equals(Constant, other.Constant) ? IsEqual != other.IsEqual : IsEqual && other.IsEqual;
}
