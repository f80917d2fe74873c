namespace Ownership.Tests.Model;

internal enum Operation
{
    CreateShared,
    CreateUnique,
    CreateCyclic,
    GetCached,
    Clone,
    Cast,
    Project,
    Move,
    Convert,
    MakeExclusive,
    ToWeak,
    Lock,
    GiveToValue,
    Dispose,
    DisposeAsync,
    Store,
    Exchange,
    CompareAndStore,
    Load,
    Lease,
    LeaseSlot,
    EndLease,
    MakeFast,
    Derive,
    Use,
    TryStore,
}

/// <summary>X and Y choose the operands among those that exist.</summary>
internal sealed record Step(Operation Operation, int X, int Y);

/// <summary>Takes each step on the model first, then on the library, where it may throw from a release.</summary>
internal sealed class Interpreter(World world)
{
    private readonly AtomicShared<Item> _slot = new();
    private readonly SharedCache<int, Item> _cache = new();
    private readonly Dictionary<int, Count> _cached = [];
    private (Count Count, bool IsProjection) _stored;
    private int _leases;
    private int _stores;

    /// <summary>Returns at an EndLease, since a lease has to live in a frame of its own.</summary>
    public void Run(Queue<Step> steps)
    {
        while (steps.TryDequeue(out Step step) && (step.Operation != Operation.EndLease || _leases == 0))
        {
            Owner owner = Pick(world.Owners, step.X);
            if (step.Operation == Operation.Lease && owner is { Handle: Shared<Item> shared } && _leases < 12)
            {
                Assert.Equal(owner.Count is not null, shared.TryLease(out var lease));
                RunUnder(lease, owner.Count, isOfSlot: false, steps);
            }
            else if (step.Operation == Operation.LeaseSlot && _leases < 12)
            {
                Assert.Equal(_stored.Count is not null, _slot.TryLease(out var lease));
                RunUnder(lease, _stored.Count, isOfSlot: true, steps);
            }
            else
            {
                world.Check(Record.Exception(() => Take(step, owner)));
            }
        }
    }

    public void DisposeEverything()
    {
        Replace(default);
        world.Check(Record.Exception(_slot.Dispose));
        foreach (Owner owner in world.Owners)
        {
            world.Spend(owner);
            world.Check(Record.Exception(owner.Handle.Dispose));
        }

        Assert.Equal(0, _cache.Count);
    }

    // Mostly one of the latest, which are likelier to be alive.
    private static T Pick<T>(List<T> items, int choice) =>
        items.Count == 0 ? default : items[^(1 + (choice % Math.Min(items.Count, choice < 700 ? 4 : int.MaxValue)))];

    private void RunUnder(Lease<Item> lease, Count count, bool isOfSlot, Queue<Step> steps)
    {
        if (count is null)
        {
            return;
        }

        int stores = _stores;
        count.Shares++;
        world.Uncounted.AddRange(isOfSlot ? [count] : []);
        _leases++;
        Run(steps);
        _leases--;
        Assert.Same(count.Item, lease.Value);
        if (isOfSlot && stores == _stores)
        {
            world.Uncounted.Remove(count);
        }

        world.Drop(count);
        Exception thrown = null;
        try
        {
            lease.Dispose();
        }
        catch (Exception failure)
        {
            thrown = failure;
        }

        world.Check(thrown);
    }

    private void Take(Step step, Owner owner)
    {
        switch (step.Operation, owner)
        {
            case (Operation.CreateShared or Operation.CreateUnique or Operation.CreateCyclic, _):
                Create(step.Operation, (ReleaseKind)(step.Y % 4));
                break;
            case (Operation.GetCached, _):
                GetCached(step.Y % 2);
                break;
            case (Operation.Lock, _) when world.Weaks.Count > 0:
                var (weak, count, isProjection, _) = Pick(world.Weaks, step.X);
                AddIfAlive(weak.Lock(), count.Shares > 0 ? count : null, isProjection);
                break;
            case (Operation.Load, _):
                AddIfAlive(step.Y % 2 == 0 ? _slot.Load() : TryLoad(), _stored.Count, _stored.IsProjection);
                break;
            case (Operation.MakeFast, _) when step.Y % 2 == 0 && _stored.Count is not null:
                Workings.MakeFast(_slot);
                break;
            case (Operation.Dispose, not null):
                world.Spend(owner);
                owner.Handle.Dispose();
                break;
            case (Operation.DisposeAsync, not null):
                world.Spend(owner);
                ((IAsyncDisposable)owner.Handle).DisposeAsync().AsTask().GetAwaiter().GetResult();
                break;
            case (Operation.GiveToValue, not null):
                Pick(world.Values, step.Y).Item.Children.Add(owner);
                break;
            case (_, { Count: null, Handle: Shared<Item> spent }):
                Assert.Throws<ObjectDisposedException>(step.Y % 2 == 0 ? spent.Clone : spent.Move);
                break;
            case (_, { Count: null, Handle: Unique<Item> spent }):
                Assert.Throws<ObjectDisposedException>(step.Y % 2 == 0 ? spent.MoveToShared : spent.Detach);
                break;
            case (Operation.Move or Operation.Cast or Operation.Convert, { Handle: Unique<Item> unique }):
                Hand(owner, step.Operation switch
                {
                    Operation.Move => unique.Move(),
                    Operation.Cast => unique.MoveAs<object>().MoveAs<Item>(),
                    _ => unique.MoveToShared(),
                });
                break;
            case (_, { Handle: Shared<Item> shared }):
                TakeShared(step, owner, shared);
                break;
        }
    }

    private void TakeShared(Step step, Owner owner, Shared<Item> shared)
    {
        Count count = owner.Count;
        bool isSole = count.Shares == 1 && !owner.IsProjection && !count.IsCached;
        switch (step.Operation)
        {
            case Operation.Clone:
                world.AddShare(shared.Clone(), count, owner.IsProjection);
                break;
            case Operation.Cast:
                using (var cast = shared.CloneAs<IDisposable>())
                {
                    world.AddShare(cast.CloneAs<Item>(), count, owner.IsProjection);
                }

                break;
            case Operation.Project:
                world.AddShare(shared.Project(item => item), count, isProjection: true);
                break;
            case Operation.Move:
                Hand(owner, step.Y % 2 == 0 ? shared.Move() : shared.MoveAs<object>().MoveAs<Item>());
                break;
            case Operation.MakeFast:
                Workings.MakeFast(shared);
                break;
            case Operation.Derive:
                Item child = world.NewItem(throws: step.Y % 8 == 0, parent: count);
                world.Add(shared.Derive(_ => child), world.NewCount(child));
                break;
            case Operation.Use:
                // The work disposes the handle that it came from, so its own share may be the last.
                world.Spend(owner);
                shared.UseAsync(item =>
                {
                    shared.Dispose();
                    Assert.False(item.IsReleased);
                    return Task.CompletedTask;
                }).GetAwaiter().GetResult();
                break;
            case Operation.ToWeak:
                var weak = shared.ToWeak();
                Assert.All(world.Weaks, other => Assert.Equal(
                    (other.Count == count, other.Count == count),
                    (Weak<Item>.OwnerComparer.Equals(weak, other.Weak), other.Weak.SharesOwnerWith(shared))));
                world.Weaks.Add((weak, count, owner.IsProjection, weak.WhenExpired()));
                break;
            case Operation.Convert:
                Assert.Equal(isSole, shared.TryMoveToUnique(out var unique));
                if (isSole)
                {
                    (count.Shares, owner.Count) = (0, null);
                    world.Add(unique, world.NewCount(count.Item));
                }

                break;
            case Operation.MakeExclusive:
                MakeExclusive(owner, shared, isSole);
                break;
            case Operation.TryStore:
                owner.Count = null;
                Replace((count, owner.IsProjection));
                Assert.True(_slot.TryStore(shared));
                break;
            case Operation.Store:
                owner.Count = null;
                Replace((count, owner.IsProjection));
                _slot.Store(shared);
                break;
            case Operation.Exchange:
                var old = _stored;
                (owner.Count, _stored.Count) = (null, null);
                Replace((count, owner.IsProjection));
                world.Add(_slot.Exchange(shared) ?? shared, old.Count, old.IsProjection);
                break;
            case Operation.CompareAndStore
                when Pick(world.Owners, step.Y) is { Count: not null, Handle: Shared<Item> expected } other:
                bool matches = other.Count == _stored.Count;
                if (matches)
                {
                    count.Shares++;
                    Replace((count, owner.IsProjection));
                }

                Assert.Equal(matches, _slot.CompareAndStore(expected, shared));
                break;
        }
    }

    private void MakeExclusive(Owner owner, Shared<Item> shared, bool isSole)
    {
        Item item = isSole ? owner.Count.Item
            : world.NewItem(parent: owner.IsProjection ? null : owner.Count.Item.Parent);
        if (isSole)
        {
            owner.Count.Shares = 0;
            owner.Count = world.NewCount(item);
        }
        else
        {
            world.Spend(owner);
        }

        try
        {
            Assert.Same(item, Shared.MakeExclusive(ref shared, _ => item));
        }
        finally
        {
            if (!isSole)
            {
                world.Add(shared, world.NewCount(item));
            }
        }
    }

    private void Create(Operation operation, ReleaseKind kind)
    {
        Item item = world.NewItem(throws: kind == ReleaseKind.Throwing);
        static async Task Later(Item item)
        {
            await Task.Yield();
            item.Dispose();
        }

        IDisposable handle = (operation, kind) switch
        {
            (Operation.CreateCyclic, _) => Shared.CreateCyclic<Item>(_ => item),
            (Operation.CreateShared, ReleaseKind.Action) => Shared.Create(item, value => value.Dispose()),
            (Operation.CreateShared, ReleaseKind.AsyncAction) => Shared.Create(item, Later),
            (Operation.CreateShared, _) => Shared.Create(item),
            (_, ReleaseKind.Action) => Unique.Create(item, value => value.Dispose()),
            (_, ReleaseKind.AsyncAction) => Unique.Create(item, Later),
            _ => Unique.Create(item),
        };
        world.Add(handle, world.NewCount(item));
    }

    private void GetCached(int key)
    {
        if (_cached.TryGetValue(key, out Count count) && count.Shares > 0)
        {
            world.AddShare(_cache.GetOrCreate(key, _ => null), count, isProjection: false);
            return;
        }

        count = _cached[key] = world.NewCount(world.NewItem(), isCached: true);
        world.Add(_cache.GetOrCreate(key, _ => count.Item), count);
    }

    private Shared<Item> TryLoad() => _slot.TryLoad(out var loaded) ? loaded : null;

    private void AddIfAlive(Shared<Item> handle, Count count, bool isProjection)
    {
        Assert.Equal(count is null, handle is null);
        if (count is not null)
        {
            world.AddShare(handle, count, isProjection);
        }
    }

    private void Hand(Owner from, IDisposable to)
    {
        world.Add(to, from.Count, from.IsProjection);
        from.Count = null;
    }

    private void Replace((Count, bool) next)
    {
        Count old = _stored.Count;
        _stored = next;
        _stores++;
        world.Uncounted.Clear();
        world.Drop(old);
    }
}
