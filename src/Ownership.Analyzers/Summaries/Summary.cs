using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>One way for a function to return.</summary>
/// <param name="Changes">The members that it does not leave as it found them. Null stands for unknown contents.</param>
/// <param name="Trails">How it gets there.</param>
internal sealed record Exit(Dictionary<ISymbol, Value?> Changes, Trails Trails);

/// <summary>What each result of a function says about a member of its object.</summary>
internal sealed record Answer(ISymbol Member, Fact? WhenTrue, Fact? WhenFalse)
{
    /// <summary>The same for a test of that result.</summary>
    public Answer To(Test test) => new(Member, Given(test.WhenTrue), Given(test.WhenFalse));

    private Fact? Given(Fact? result) => result == Fact.True ? WhenTrue : result == Fact.False ? WhenFalse : null;
}

/// <summary>An assignment that loses the owner that a member held as the function started.</summary>
internal sealed record Overwrite(ISymbol Member, SyntaxNode Site, Trails Trails);

/// <summary>
/// What a walk has shown of a function. Its inputs are its parameters, the variables that it captures and the members
/// of its object. Only <see cref="Notes"/> writes to it.
/// </summary>
internal sealed class Summary(IMethodSymbol function)
{
    public IMethodSymbol Function => function;

    public Dictionary<ISymbol, Deeds> Inputs { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>What each parameter and captured variable holds on the paths that return.</summary>
    public Dictionary<ISymbol, List<Value?>> Ends { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The same, each with the result that goes with it.</summary>
    public HashSet<(ISymbol Input, Status? End, Fact? Result)> Outcomes { get; } = [];

    /// <summary>What may become of the owners in or behind each parameter.</summary>
    public Dictionary<ISymbol, Fate> Fates { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>For the function itself and for each <c>out</c> parameter.</summary>
    public Dictionary<ISymbol, Product> Products { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The view that the result is of an input.</summary>
    public Dictionary<ISymbol, Value> Views { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The view of a parameter that it leaves in its object.</summary>
    public Dictionary<ISymbol, Value> KeptViews { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The handles inside its parameters that every path spends, each as the chain of names to it.</summary>
    public List<(ISymbol[] Names, Status End)> SpentParts { get; } = [];

    public List<Exit> Exits { get; } = [];

    public List<Overwrite> Overwrites { get; } = [];

    /// <summary>The tests in its own code.</summary>
    public HashSet<Decision> Tests { get; } = [];

    /// <summary>Whether it runs code of its object that has no summary, and so may do anything to any member.</summary>
    public bool IsPartial { get; set; }

    /// <summary>Whether it runs code that a base or derived class may have, which cannot see what is private.</summary>
    public bool CallsAbstract { get; set; }

    public bool ExposesThis { get; set; }

    /// <summary>Whether a <c>throw</c>, or a call whose job is to throw, may end it.</summary>
    public bool Throws { get; set; }

    /// <summary>Whether no path returns, and it is no stub.</summary>
    public bool NeverReturns { get; set; }

    /// <summary>Whether it writes nothing, and makes no call for its effect other than to throw.</summary>
    public bool OnlyLooks { get; set; }

    /// <summary>Whether its result follows from its parameters and its object alone.</summary>
    public bool IsQuestion { get; set; }

    /// <summary>Whether it reads what another thread can change at any moment.</summary>
    public bool IsVolatile { get; set; }

    /// <summary>Whether the sequence that it returns is made as it is read.</summary>
    public bool IsLazy { get; set; }

    /// <summary>The test of a member that is all of its result, as in <c>IsOpen => _file != null</c>.</summary>
    public Answer? Answer { get; set; }

    public Product Result => ProductOf(function);

    public IEnumerable<ISymbol> Members => Inputs.Keys.Where(input => input.IsMemberOfAnObject(function));

    public bool Does(ISymbol input, Deeds any) => Inputs.TryGetValue(input.Key(), out var deeds) && (deeds & any) != 0;

    public Product ProductOf(ISymbol output) => Products.TryGetValue(output.Key(), out var product) ? product : default;

    public Fate FateOf(ISymbol parameter) => Fates.TryGetValue(parameter.Key(), out var fate) ? fate : Fate.Unknown;

    public IReadOnlyList<Value?> EndsOf(ISymbol input) => Ends.TryGetValue(input.Key(), out var ends) ? ends : [];

    /// <summary>
    /// What every path does to an input: <c>Given</c> if they take it in different ways, and null if they disagree.
    /// </summary>
    public Value? EndOf(ISymbol input) => EndsOf(input) switch
    {
        [var only] => only,
        [{ } first, ..] all when all.All(end => end is { IsTaken: true }) =>
            first with { Status = Status.Given },
        _ => null,
    };

    /// <summary>
    /// How the paths with one result take an input that all those with the other leave. That result is its
    /// <see cref="Value.Known"/>.
    /// </summary>
    public Value? EndByResultOf(ISymbol input) =>
        Outcomes.Where(each => each.Input.Is(input.Key())).OrderBy(each => each.End == Status.Owned).ToList()
            is [(_, var taken, { } result), (_, Status.Owned, { } other)] && result != other
        && EndsOf(input).First(end => end?.Status == taken) is { IsTaken: true } how
            ? how with { Known = result }
            : null;

    public bool MayRelease(ISymbol member) =>
        IsPartial
        || Does(member, Deeds.Released)
        || (CallsAbstract && member.DeclaredAccessibility != Accessibility.Private);
}
