using Nito.AsyncEx;

namespace Ownership.Tests;

public class AtomicSharedTests
{
    private readonly Probe _old = new("old");
    private readonly Probe _new = new("new");

    [Fact]
    public void Members_Empty_SaySo()
    {
        using var slot = new AtomicShared<Probe>();

        Assert.Equal((null, null, false), (slot.Load(), slot.Exchange(null), slot.TryLease(out _)));
        Assert.Contains("is empty", Assert.Throws<InvalidOperationException>(() => { slot.Lease(); }).Message);
        Assert.Equal("AtomicShared<Probe>(empty)", slot.ToString());
    }

    [Fact]
    public void Store_Handle_MovesItInAndReleasesTheOld()
    {
        Shared<Probe> first = Shared.Create(_old), second = Shared.Create(_new);
        using var slot = new AtomicShared<Probe>(first);

        slot.Store(second);

        Assert.Equal((false, false, 1), (first.IsAlive, second.IsAlive, _old.Releases));
        using var loaded = slot.Load();
        Assert.Equal((_new, 2, "AtomicShared<Probe>(Probe)"), (loaded.Value, loaded.UseCount, slot.ToString()));
        AssertSpent("moved", () => slot.Store(second));
        slot.Store(null);
        Assert.Equal(1, loaded.UseCount);
    }

    [Fact]
    public void Store_WhileLeased_ReleasesWithTheLastReader()
    {
        using var slot = new AtomicShared<Probe>(Shared.Create(_old));
        using var unrelated = new AtomicShared<string>(Shared.Create("other"));
        using var other = unrelated.Lease();
        Lease<Probe> first = slot.Lease(), second = slot.Lease();

        OnNewThread(() => slot.Store(Shared.Create(_new)));

        using var current = slot.Lease();
        first.Dispose();
        Assert.Equal((_old, _new, 0), (second.Value, current.Value, _old.Releases));
        second.Dispose();
        Assert.Equal(1, _old.Releases);
    }

    [Fact]
    public void Lease_OfASlot_IsCountedOnlyOnceReplaced()
    {
        using var slot = new AtomicShared<Probe>(Shared.Create(_old));
        var loaded = slot.Load();
        var weak = loaded.ToWeak();
        loaded.Dispose();
        var lease = slot.Lease();
        Assert.Equal(1, weak.UseCount);

        var old = slot.Exchange(null);

        Assert.Equal((2, false), (weak.UseCount, old.TryMoveToUnique(out _)));
        lease.Dispose();
        Assert.True(old.TryMoveToUnique(out _));
    }

    [Fact]
    public void Lease_OfASlotNestedDeeply_IsNeverCountedAndAlwaysPaid() => OnNewThread(() =>
    {
        using var slot = new AtomicShared<Probe>(Shared.Create(_old));
        using var loaded = slot.Load();
        Nest(40, replaces: false);
        Nest(30, replaces: true);
        Assert.Equal(1, loaded.UseCount);

        void Nest(int left, bool replaces)
        {
            using var lease = slot.Lease();
            Assert.Equal(2, loaded.UseCount);
            if (left > 1)
            {
                Nest(left - 1, replaces);
            }
            else if (replaces)
            {
                OnNewThread(() => slot.Store(null));
                Assert.Equal(31, loaded.UseCount);
            }
        }
    });

    [Fact]
    public void Store_AfterOneOfManyNestedLeasesHasEnded_StillPaysTheOthers() => OnNewThread(() =>
    {
        using var slot = new AtomicShared<Probe>(Shared.Create(_old));
        using var loaded = slot.Load();
        Nest(20);
        Assert.Equal(1, loaded.UseCount);

        void Nest(int left)
        {
            using var lease = slot.Lease();
            if (left > 1)
            {
                Nest(left - 1);
                return;
            }

            slot.Lease().Dispose();
            OnNewThread(() => slot.Store(null));
            Assert.Equal(21, loaded.UseCount);
        }
    });

    [Fact]
    public async Task StoreAsync_OldValue_IsReleasedAsynchronously()
    {
        DualProbe first = new(), refused = new();
        var slot = new AtomicShared<DualProbe>();

        await slot.StoreAsync(Shared.Create(first));
        await slot.StoreAsync(null);
        await slot.DisposeAsync();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => slot.StoreAsync(Shared.Create(refused)).AsTask());

        Assert.Equal(["async", "async"], [.. first.Calls, .. refused.Calls]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task TryStoreAsync_SlowRelease_AwaitsWhicheverIsLetGo(bool isOpen)
    {
        var gate = Gate();
        AsyncProbe old = new(() => isOpen ? gate.Task : Task.CompletedTask), late = new(() => gate.Task);
        await using var slot = new AtomicShared<AsyncProbe>(Shared.Create(old));
        if (!isOpen)
        {
            await slot.DisposeAsync();
        }

        var next = Shared.Create(late);
        ValueTask<bool> store = slot.TryStoreAsync(next);
        Assert.Equal((false, false), (store.IsCompleted, next.IsAlive));
        gate.SetResult();

        Assert.Equal((isOpen, 1, isOpen ? 0 : 1), (await store, old.Releases, late.Releases));
    }

    [Fact]
    public async Task TryStoreAsync_SpentHandleOrFailingRelease_FailsTheTask()
    {
        using var slot = new AtomicShared<Probe>(Shared.Create(new Probe("old", () => throw new PlannedException())));
        var next = Shared.Create(new Probe("new"));

        await Assert.ThrowsAsync<PlannedException>(() => slot.TryStoreAsync(next).AsTask());
        await Assert.ThrowsAsync<ObjectDisposedException>(() => slot.TryStoreAsync(next).AsTask());

        using var current = slot.Load();
        Assert.Equal("new", current.Value.Name);
    }

    [Fact]
    public void StoreAsync_WaitedForUnderSingleThreadedContext_Finishes() => OnNewThread(() => AsyncContext.Run(() =>
    {
        var gate = Gate();
        using var slot = new AtomicShared<string>(Shared.Create("old", _ => gate.Task));

        Task store = slot.StoreAsync(null).AsTask();
        gate.SetResult();

        Assert.True(store.Wait(Patience));
    }));

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    public void CompareAndStore_OvertakenByAnotherWriter_ClonesAtMostOnce(bool stillMatches, int owners)
    {
        using var whole = Shared.Create("whole");
        using var next = Shared.Create(default(Meddler));
        using var slot = new AtomicShared<Meddler>(whole.Project(_ => default(Meddler)));
        Queue<Shared<Meddler>> overtakers = new([stillMatches ? slot.Load() : null]);
        slot.Store(whole.Project(_ => new Meddler(() => slot.Store(overtakers.Dequeue()))));

        bool isStored = slot.CompareAndStore(whole.Project(_ => default(Meddler)), next);

        Assert.Equal((stillMatches, owners, 0), (isStored, next.UseCount, overtakers.Count));
    }

    [Fact]
    public void Store_OldReleaseThrows_HasStored()
    {
        using var slot =
            new AtomicShared<Probe>(Shared.Create(new Probe(onRelease: () => throw new PlannedException())));

        Assert.Throws<PlannedException>(() => slot.Store(Shared.Create(_new)));

        Assert.Same(_new, slot.Load().Value);
    }

    [Fact]
    public void CompareAndStore_MatchOrNot_BorrowsBoth()
    {
        using Shared<Probe> old = Shared.Create(_old), next = Shared.Create(_new);
        using var slot = new AtomicShared<Probe>();

        Assert.False(slot.CompareAndStore(old, next));
        Assert.True(slot.CompareAndStore(null, old));
        Assert.False(slot.CompareAndStore(null, next) || slot.CompareAndStore(next, next));
        Assert.Equal((2, 1), (old.UseCount, next.UseCount));
        Assert.True(slot.CompareAndStore(old, next));
        Assert.Equal((1, 2), (old.UseCount, next.UseCount));
        Assert.True(slot.CompareAndStore(next, null));
        Assert.Equal((1, null), (next.UseCount, slot.Load()));
    }

    [Fact]
    public void CompareAndStore_Views_MatchTheSameViewOfTheSameCount()
    {
        using Shared<string> whole = Shared.Create("text"), twin = Shared.Create("text");
        using var text = new AtomicShared<string>(whole.Clone());
        using var number = new AtomicShared<int>(whole.Project(_ => 1));

        Assert.False(text.CompareAndStore(twin, null));
        Assert.False(text.CompareAndStore(whole.Project(value => new string(value.ToCharArray())), null));
        Assert.True(text.CompareAndStore(whole.Project(value => value), null));
        Assert.False(number.CompareAndStore(whole.Project(_ => 2), null));
        Assert.True(number.CompareAndStore(whole.Project(_ => 1), null));
    }

    [Fact]
    public void CompareAndStore_SpentArgument_Throws()
    {
        using var slot = new AtomicShared<Probe>(Shared.Create(_old));
        var spent = slot.Load();
        spent.Dispose();

        AssertSpent("disposed", () => slot.CompareAndStore(spent, null));
        AssertSpent("disposed", () => slot.CompareAndStore(null, spent));
    }

    [Fact]
    public void Members_Disposed_ReleaseWhatTheyWereGivenAndThrow()
    {
        var slot = new AtomicShared<Probe>();
        slot.Dispose();
        using var borrowed = Shared.Create(new Probe());

        AssertSpent("disposed", () => slot.Store(Shared.Create(_old)));
        AssertSpent("disposed", () => slot.Exchange(Shared.Create(_new)));
        AssertSpent("disposed", () => slot.Store(null));
        AssertSpent("disposed", () => slot.CompareAndStore(null, borrowed));
        AssertSpent("disposed", () => slot.Load());
        AssertSpent("disposed", () => slot.Lease());

        Assert.Equal((1, 1, 1, false), (_old.Releases, _new.Releases, borrowed.UseCount, slot.TryLease(out _)));
        Assert.Equal("AtomicShared<Probe>(disposed)", slot.ToString());
    }

    [Fact]
    public void TryStore_BeforeAndAfterDispose_KeepsOrDisposesTheHandle()
    {
        var slot = new AtomicShared<Probe>();
        Assert.False(slot.TryLoad(out _));
        var first = Shared.Create(_old);

        Assert.True(slot.TryStore(first));
        AssertSpent("moved", () => slot.TryStore(first));
        Assert.True(slot.TryLoad(out var loaded));
        slot.Dispose();

        Assert.False(slot.TryStore(Shared.Create(_new)) | slot.TryStore(null) | slot.TryLoad(out var none));
        Assert.Equal((_old, 1, 1, null), (loaded.Value, loaded.UseCount, _new.Releases, none));
    }

    // Equals runs between the slot's compare and its swap, which is where another writer could get in.
    private readonly record struct Meddler(Action OnCompare)
    {
        public bool Equals(Meddler other)
        {
            (OnCompare + other.OnCompare)?.Invoke();
            return true;
        }

        public override int GetHashCode() => 0;
    }
}
