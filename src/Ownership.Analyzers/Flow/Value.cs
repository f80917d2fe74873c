namespace Ownership.Analyzers.Flow;

/// <param name="Status">What is known.</param>
/// <param name="Site">Where that became so. Paths that differ only in this count as the same.</param>
internal sealed record Value(Status Status, SyntaxNode Site)
{
    /// <summary>
    /// For an alias, a view or an adopted object: the variable it depends on. For a new owner: the variable whose
    /// dependents follow it to its new name.
    /// </summary>
    public Variable? Link { get; init; }

    /// <summary>Whether a <c>using</c> will dispose it.</summary>
    public bool IsScoped { get; init; }

    public Carrier Carrier { get; init; }

    public bool IsSpent => Status is Status.Disposed or Status.Moved or Status.Given;

    public bool IsOwning => Status is Status.Owned or Status.Escaped;

    public bool IsAdopted => Status is Status.Adopted or Status.AdoptedWithAction;

    public bool Equals(Value? other) =>
        other is not null
        && Status == other.Status
        && Link == other.Link
        && IsScoped == other.IsScoped
        && Carrier == other.Carrier;

    public override int GetHashCode() => (int)Status;
}
