using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>The ways to a point in a function, each as the tests that it has passed.</summary>
internal sealed class Trails(IReadOnlyList<Decision[]> all)
{
    public static readonly Trails Start = new([[]]);

    private const int MaxCount = 6;
    private const int MaxLength = 10;

    public IReadOnlyList<Decision[]> All => all;

    public bool IsUnconditional => all is [[]];

    private bool IsLost => all.Count > MaxCount;

    /// <summary>Whether every way has found the member to be null.</summary>
    public bool FindEmpty(ISymbol member) =>
        all.All(trail => trail.Any(decision => decision.Fact == Fact.Null && decision.Subject.Is(member)));

    public Trails Then(Decision decision) => new([.. all.Select(trail => Join(trail, [decision]))]);

    /// <summary>Null if the two rule each other out.</summary>
    public Trails? Then(Trails later) =>
        Of(all.SelectMany(first => later.All.Where(rest => Agree(first, rest)).Select(rest => Join(first, rest))));

    /// <summary>Returns this very object if the other has no way that is new.</summary>
    public Trails Or(Trails other)
    {
        // Once ways have been lost, more of them tell nothing, and a long method would pay for each.
        if (other == this || IsLost)
        {
            return this;
        }

        var merged = all.ToList();
        var isNew = other.All.Aggregate(false, (any, trail) => Add(merged, trail) | any);
        return isNew ? new Trails(merged) : this;
    }

    /// <summary>Null if there is no way.</summary>
    public static Trails? Of(IEnumerable<Decision[]> trails)
    {
        var merged = new List<Decision[]>();
        foreach (var trail in trails)
        {
            Add(merged, trail);
        }

        return merged.Count == 0 ? null : new Trails(merged);
    }

    private static bool Agree(Decision[] first, Decision[] second) => !first.Any(one => second.Any(other =>
        one.Fact is { } fact && other.Fact?.Contradicts(fact) == true && one.Subject.Is(other.Subject)));

    private static Decision[] Join(Decision[] first, Decision[] rest) =>
        first.Length > MaxLength ? first
        : first.Length + rest.Length <= MaxLength ? [.. first, .. rest]
            : [.. first.Concat(rest).Take(MaxLength), Decision.Lost];

    private static bool Add(List<Decision[]> trails, Decision[] trail)
    {
        if (trails.Exists(known => StartsWith(trail, known, known.Length)))
        {
            return false;
        }

        // A test whose outcomes meet again made no difference.
        if (trail is [.., var last] && trails.Exists(known => known.Length == trail.Length
            && StartsWith(trail, known, known.Length - 1)
            && known[known.Length - 1].Site == last.Site
            && known[known.Length - 1].Outcome != last.Outcome))
        {
            return Add(trails, [.. trail.Take(trail.Length - 1)]);
        }

        trails.RemoveAll(known => StartsWith(known, trail, trail.Length));
        if (trails.Count >= MaxCount && trails.Exists(known => known is [{ Site: null }]))
        {
            return false;
        }

        trails.Add(trails.Count < MaxCount ? trail : [Decision.Lost]);
        return true;
    }

    private static bool StartsWith(Decision[] trail, Decision[] other, int length)
    {
        var same = 0;
        while (same < length && length <= trail.Length && trail[same] == other[same])
        {
            same++;
        }

        return same == length;
    }
}
