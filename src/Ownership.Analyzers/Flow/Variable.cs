namespace Ownership.Analyzers.Flow;

/// <summary>Something the analysis keeps a value or a fact for: a local, a parameter, a field or a temporary.</summary>
internal sealed class Variable(int slot, ISymbol? symbol)
{
    private List<Variable>? _dependents;
    private List<Variable>? _members;

    /// <summary>Its way down a <see cref="SlotMap{T}"/>, from the lowest bit up to a closing 1.</summary>
    public long Turns { get; } = TurnsTo(slot + 1);

    /// <summary>Null for a temporary.</summary>
    public ISymbol? Symbol { get; } = symbol;

    /// <summary>The position of the first statement that names it, or -1 if it has a value on entry.</summary>
    public int FirstUse { get; set; } = int.MaxValue;

    /// <summary>The position after which no path can name it again, so that it is dropped from the state.</summary>
    public int LastUse { get; set; } = -1;

    /// <summary>Whether it is part of an object, and so outlives the method.</summary>
    public bool IsMember { get; init; }

    /// <summary>Whether a summary is being made of what happens to it.</summary>
    public bool IsInput { get; set; }

    /// <summary>Whether it has been cloned or leased, so that its end need not be the end of its value.</summary>
    public bool IsCloned { get; set; }

    /// <summary>The members of its object that are followed.</summary>
    public IReadOnlyList<Variable> Members => _members ?? (IReadOnlyList<Variable>)[];

    public void AddMember(Variable member) => (_members ??= []).Add(member);

    public void Mention(int position)
    {
        FirstUse = Math.Min(FirstUse, position);
        LastUse = Math.Max(LastUse, position);
    }

    public void AddDependent(Variable dependent)
    {
        _dependents ??= [];
        if (!_dependents.Contains(dependent))
        {
            _dependents.Add(dependent);
        }
    }

    /// <summary>The variables in use at a position whose value may be linked to this one.</summary>
    public Variable[] DependentsAt(int position)
    {
        _dependents?.RemoveAll(dependent => dependent.LastUse < position);
        return _dependents is null ? [] : [.. _dependents];
    }

    // The number's length, and then its bits from the highest: neighbours share a branch, and none lies below another.
    private static long TurnsTo(int number)
    {
        var (turns, length) = (1L, 0);
        for (; number > 1; number /= 2, length++)
        {
            turns = (turns * 2) + (number % 2);
        }

        return ((turns * 2) + 1) << length;
    }
}
