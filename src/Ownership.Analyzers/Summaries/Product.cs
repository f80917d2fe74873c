namespace Ownership.Analyzers.Summaries;

/// <summary>Where the owners in a result come from.</summary>
[Flags]
internal enum Source
{
    None = 0,
    New = 1,

    /// <summary>A field, a collection or a scope goes on holding them.</summary>
    Lent = 2,

    /// <summary>A parameter or a captured variable.</summary>
    Input = 4,

    Unknown = 8,
}

/// <summary>What a function returns, or puts in an <c>out</c> parameter, over all its paths.</summary>
/// <param name="Source">One flag if they agree.</param>
/// <param name="Name">The member or input that it is, if it is always the same one.</param>
internal readonly record struct Product(Source Source, ISymbol? Name = null)
{
    /// <summary>Whether some path gives the caller what is not the function's to give, and none a new owner.</summary>
    public bool IsLoan => (Source & (Source.Lent | Source.Input)) != 0 && (Source & Source.New) == 0;

    public Product Or(Product other) =>
        Source == Source.None ? other : new(Source | other.Source, Name.Is(other.Name) ? Name : null);
}
