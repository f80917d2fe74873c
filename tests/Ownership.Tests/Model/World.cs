namespace Ownership.Tests.Model;

internal enum ReleaseKind
{
    Dispose,
    Action,
    AsyncAction,
    Throwing,
}

/// <summary>The real value. Its release disposes the handles that it was given, which may include its own.</summary>
internal sealed class Item(int id, bool throws, Count parent, List<int> log) : IDisposable
{
    public int Id => id;

    public bool Throws => throws;

    /// <summary>What it was derived from, if anything.</summary>
    public Count Parent => parent;

    public bool IsReleased => log.Contains(id);

    public List<Owner> Children { get; } = [];

    public void Dispose()
    {
        log.Add(id);
        using var scope = new DisposeScope();
        foreach (Owner child in Enumerable.Reverse(Children))
        {
            scope.Add(child.Handle);
        }

        if (throws)
        {
            scope.Defer(new Action(() => throw new PlannedException()));
        }
    }
}

/// <summary>The model of one count. Unwrapping or renewing a value ends its count and starts another.</summary>
internal sealed class Count(Item item, bool isCached = false)
{
    public Item Item => item;

    public bool IsCached => isCached;

    public int Shares { get; set; } = 1;
}

/// <summary>A real handle beside what the model says of it. The count is null once it should be spent.</summary>
internal sealed class Owner(IDisposable handle, Count count, bool isProjection)
{
    public IDisposable Handle => handle;

    public Count Count { get; set; } = count;

    public bool IsProjection => isProjection;
}

/// <summary>The model: integer counts, and a recursive release.</summary>
internal sealed class World
{
    private readonly List<int> _expectedLog = [];
    private readonly List<int> _actualLog = [];
    private int _lastId;
    private bool _expectsFailure;

    public List<Count> Values { get; } = [];

    public List<Owner> Owners { get; } = [];

    public List<(Weak<Item> Weak, Count Count, bool IsProjection, Task Expiry)> Weaks { get; } = [];

    /// <summary>Leases of the slot, which UseCount leaves out until the slot lets go.</summary>
    public List<Count> Uncounted { get; } = [];

    public Item NewItem(bool throws = false, Count parent = null)
    {
        parent?.Shares += 1;
        return new(++_lastId, throws, parent, _actualLog);
    }

    public Count NewCount(Item item, bool isCached = false)
    {
        Values.Add(new Count(item, isCached));
        return Values[^1];
    }

    public Owner Add(IDisposable handle, Count count, bool isProjection = false)
    {
        Owners.Add(new Owner(handle, count, isProjection));
        return Owners[^1];
    }

    public void AddShare(IDisposable handle, Count count, bool isProjection)
    {
        count.Shares++;
        Add(handle, count, isProjection);
    }

    public void Spend(Owner owner)
    {
        Count count = owner.Count;
        owner.Count = null;
        Drop(count);
    }

    public void Drop(Count count)
    {
        if (count is not null && --count.Shares == 0)
        {
            _expectedLog.Add(count.Item.Id);
            _expectsFailure |= count.Item.Throws;
            count.Item.Children.ForEach(Spend);
            Drop(count.Item.Parent);
        }
    }

    /// <summary>Takes what the real step threw, after the model has taken the same step.</summary>
    public void Check(Exception thrown)
    {
        IEnumerable<Exception> failures = thrown is AggregateException many
            ? many.Flatten().InnerExceptions : thrown is null ? [] : [thrown];
        Assert.All(failures, failure => Assert.True(failure is PlannedException, failure.ToString()));
        Assert.Equal(_expectsFailure, thrown is not null);
        _expectsFailure = false;
        Assert.Equal(_expectedLog, _actualLog);

        foreach (Owner owner in Owners)
        {
            var actual = owner.Handle is Shared<Item> shared
                ? (shared.IsAlive ? shared.Value : null, shared.UseCount)
                : owner.Handle is Unique<Item> { IsAlive: true } unique ? (unique.Value, 1) : (null, 0);
            Assert.True((owner.Count?.Item, UseCount(owner.Count)) == actual, "A handle differs from the model.");
        }

        foreach (var (weak, count, _, expiry) in Weaks)
        {
            Assert.True((UseCount(count), count.Shares == 0) == (weak.UseCount, expiry.IsCompleted),
                "A weak differs from the model.");
        }
    }

    private int UseCount(Count count) => count is null ? 0 : count.Shares - Uncounted.Count(leased => leased == count);
}
