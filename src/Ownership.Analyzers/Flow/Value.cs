namespace Ownership.Analyzers.Flow;

/// <param name="Status">What is known.</param>
/// <param name="Site">Where that became so. Paths that differ only in this count as the same.</param>
internal sealed record Value(Status Status, SyntaxNode Site) : IEntry
{
    /// <summary>
    /// For an alias, a view, work or an adopted object: the variable it depends on. For a new owner: the variable whose
    /// dependents follow it to its new name.
    /// </summary>
    public Variable? Link { get; init; }

    /// <summary>For work: the variable through which it can be waited for. For a lent item: its container.</summary>
    public Variable? Keeper { get; init; }

    /// <summary>Whether a <c>using</c> will dispose it.</summary>
    public bool IsScoped { get; init; }

    public Carrier Carrier { get; init; }

    public Traits Traits { get; init; }

    /// <summary>
    /// Whether it rests on more than signatures and written-out paths. If so, it never makes an error.
    /// </summary>
    public bool IsInferred { get; init; }

    /// <summary>For a member that was assigned: the constant that it is, or that it is not null.</summary>
    public Fact? Known { get; init; }

    /// <summary>The parameter that a member has its value from, or that a stored owner was put in.</summary>
    public ISymbol? From { get; init; }

    /// <summary>For an owner: a method that was only lent it, and stores it all the same.</summary>
    public IMethodSymbol? StoredBy { get; init; }

    public bool IsSpent => Status is Status.Disposed or Status.Moved or Status.Given;

    public bool IsTaken => IsSpent || Status == Status.Stored;

    public bool IsOwning => Status is Status.Owned or Status.Escaped;

    public bool IsAdopted => Status is Status.Adopted or Status.AdoptedWithAction;

    public bool IsOwed => (Status is Status.Owned or Status.Holding && !IsScoped) || Has(Traits.Unfinished);

    public bool Has(Traits any) => (Traits & any) != 0;

    public bool Equals(Value? other) =>
        other is not null
        && Status == other.Status
        && Link == other.Link
        && Keeper == other.Keeper
        && IsScoped == other.IsScoped
        && Carrier == other.Carrier
        && Known == other.Known
        && SymbolEqualityComparer.Default.Equals(From, other.From)
        && ((Traits ^ other.Traits) & (Traits.Raced | Traits.AtEntry)) == 0;

    public override int GetHashCode() => (int)Status;
}
