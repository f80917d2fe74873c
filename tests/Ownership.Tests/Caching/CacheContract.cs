using Nito.AsyncEx;
using Ownership.Diagnostics;

namespace Ownership.Tests.Caching;

public sealed class SharedCacheContract : CacheContract
{
    protected override AnyCache<Probe> Make(Action<Probe> release) =>
        new(release is null ? new SharedCache<string, Probe>() : new(null, release));
}

public sealed class RetainingCacheContract : CacheContract
{
    protected override AnyCache<Probe> Make(Action<Probe> release) =>
        new(new RetainingCache<string, Probe>(capacity: 4, Timeout.InfiniteTimeSpan, release: release));
}

/// <summary>What both caches promise. Each test runs under an audit.</summary>
public abstract class CacheContract : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();
    private readonly List<AnyCache<Probe>> _caches = [];
    private readonly AnyCache<Probe> _cache;

    protected CacheContract() => _cache = NewCache(release: null);

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        using (_audit)
        {
            _caches.ForEach(cache => cache.Dispose());
            _audit.AssertNoLeaks();
            Assert.All(_caches, cache => Assert.Equal(0, cache.Count()));
        }
    }

    [Fact]
    public void Invalidate_ABrokenValueThatIsHeld_TheNextCallerGetsANewOne()
    {
        using var broken = Get("broken");
        Probe old = broken.Value;

        Assert.True(_cache.Invalidate("key", broken));
        using var fresh = Get("fresh");
        Assert.Equal(("fresh", 0, 2), (fresh.Value.Name, old.Releases, _cache.Count()));

        broken.Dispose();
        using var again = Get("third");
        Assert.Equal(("fresh", 1, 1), (again.Value.Name, old.Releases, _cache.Count()));
    }

    [Fact]
    public void Invalidate_OnlyAValueThatWasReplaced_SparesTheReplacement()
    {
        using Shared<Probe> first = Get("old"), second = Get("old"), stranger = Shared.Create(new Probe());
        _cache.Invalidate("key", first);
        using var replacement = Get("new");

        Assert.False(_cache.Invalidate("key", second));
        Assert.False(_cache.Invalidate("key", stranger));
        Assert.False(_cache.Invalidate("other key", null));

        using var again = Get("third");
        Assert.Equal("new", again.Value.Name);
    }

    [Fact]
    public async Task Invalidate_DuringTheFactory_ItsValueGoesOnlyToThoseWhoWait()
    {
        var stale = new TaskCompletionSource<Probe>();
        Task<Shared<Probe>> early = _cache.GetOrCreateAsync("key", () => stale.Task);
        using var stranger = Shared.Create(new Probe());

        Assert.Equal((false, true), (_cache.Invalidate("key", stranger), _cache.Invalidate("key", null)));
        using var fresh = Get("fresh");
        stale.SetResult(new Probe("stale"));

        using Shared<Probe> given = await early, again = Get("third");
        Assert.Equal(("stale", 1, "fresh"), (given.Value.Name, given.UseCount, again.Value.Name));
    }

    [Fact]
    public async Task Members_BadArgument_ThrowAndChangeNothing()
    {
        using Shared<Probe> held = Get("held"), spent = held.Clone();
        spent.Dispose();

        AssertNullArgument("key", () => _cache.Invalidate(null, null));
        AssertNullArgument("key", () => _cache.TryGet(null, out _));
        AssertNullArgument("key", () => _cache.GetOrCreate(null, _ => null));
        AssertNullArgument("create", () => _cache.GetOrCreate("key", null));
        AssertNullArgument("key", () => _cache.GetOrCreateAsync(null, null));
        AssertNullArgument("create", () => _cache.StartGetOrCreate("key", null, default).AsTask());
        AssertSpent("disposed", () => _cache.Invalidate("key", spent));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => _cache.GetOrCreateAsync("key", null, new CancellationToken(canceled: true)));

        using var again = Get("second");
        Assert.Equal("held", again.Value.Name);
    }

    [Fact]
    public async Task GetOrCreate_FactoryThrowsOrReturnsNull_KeepsNothing()
    {
        Assert.Throws<PlannedException>(() => _cache.GetOrCreate("key", _ => throw new PlannedException()));
        Assert.Throws<InvalidOperationException>(() => _cache.GetOrCreate("key", _ => null));
        await Assert.ThrowsAsync<PlannedException>(
            () => _cache.GetOrCreateAsync("key", () => Task.FromException<Probe>(new PlannedException())));
        await Assert.ThrowsAsync<InvalidOperationException>(() => _cache.GetOrCreateAsync("key", () => null));

        using var value = Get("good");
        Assert.Equal(("good", 1), (value.Value.Name, _cache.Count()));
    }

    [Fact]
    public async Task GetOrCreateAsync_TwoCallers_RunsTheFactoryInTheFirstOnesFlow()
    {
        var request = new AsyncLocal<string> { Value = "first" };
        var gate = Gate();
        async Task<Probe> MakeAsync()
        {
            await gate.Task;
            return new Probe(request.Value);
        }

        var first = _cache.GetOrCreateAsync("key", MakeAsync);
        request.Value = "second";
        var second = _cache.GetOrCreateAsync("key", MakeAsync);
        gate.SetResult();

        using Shared<Probe> one = await first, other = await second;
        Assert.Equal(("first", "first"), (one.Value.Name, other.Value.Name));
    }

    [Fact]
    public async Task GetOrCreateAsync_ValueKeepsItsCancelledToken_IsReleasedBeforeALateCallerGetsAnother()
    {
        var made = new TaskCompletionSource<Probe>();
        var broken = new Probe("broken");
        using var cancel = new CancellationTokenSource();
        Task first = _cache.GetOrCreateAsync("key", () => made.Task, cancel.Token);
        cancel.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);

        var late = _cache.GetOrCreateAsync("key", () => Task.FromResult(new Probe($"after {broken.Releases}")));
        made.SetResult(broken);

        using Shared<Probe> given = await late, again = Get("third");
        Assert.Equal(("after 1", "after 1", 1), (given.Value.Name, again.Value.Name, _cache.Count()));
    }

    [Fact]
    public async Task Release_WithAnAction_RunsOnlyThatAlsoForACopy()
    {
        List<Probe> released = [];
        AnyCache<Probe> cache = NewCache(released.Add);
        Shared<Probe> value = cache.GetOrCreate("key", _ => new Probe("original"));
        cache.Dispose();

        Assert.False(value.TryMoveToUnique(out _));
        Shared.MakeExclusive(ref value, _ => new Probe("copy"));
        await value.DisposeAsync();

        Assert.Equal([("original", 0), ("copy", 0)], released.Select(probe => (probe.Name, probe.Releases)));
    }

    [Fact]
    public async Task GetOrCreateAsync_FirstCallersWindowCloses_OthersAreServed()
    {
        var gate = Gate();
        using var cancel = new CancellationTokenSource();
        Task first = null;
        OnNewThread(() =>
        {
            var window = new ClosedWindow();
            SynchronizationContext.SetSynchronizationContext(window);
            first = _cache.GetOrCreateAsync("key", OpenAsync, cancel.Token);
            Assert.Same(window, SynchronizationContext.Current);
        });
        Task<Shared<Probe>> second = _cache.GetOrCreateAsync("key", () => null);

        cancel.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        gate.SetResult();

        using var value = await second;
        Assert.Equal("opened", value.Value.Name);

        async Task<Probe> OpenAsync()
        {
            await gate.Task;
            return new Probe("opened");
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Factory_CalledUnderAContextAndScheduler_SeesNeither(bool isAsync) => OnNewThread(() =>
        AsyncContext.Run(() => Task.Factory.StartNew(
            () =>
            {
                using Shared<Probe> value = isAsync
                    ? _cache.GetOrCreateAsync("key", () => Task.FromResult(Look())).Result
                    : _cache.GetOrCreate("key", _ => Look());
                Assert.Throws<PlannedException>(() => _cache.GetOrCreate("bad", _ => throw new PlannedException()));
                Assert.NotNull(SynchronizationContext.Current);
            },
            CancellationToken.None,
            TaskCreationOptions.None,
            TaskScheduler.FromCurrentSynchronizationContext())));

    protected abstract AnyCache<Probe> Make(Action<Probe> release);

    private static Probe Look()
    {
        Assert.Equal((null, TaskScheduler.Default), (SynchronizationContext.Current, TaskScheduler.Current));
        return new Probe();
    }

    private AnyCache<Probe> NewCache(Action<Probe> release)
    {
        _caches.Add(Make(release));
        return _caches[^1];
    }

    private Shared<Probe> Get(string nameIfNew) => _cache.GetOrCreate("key", _ => new Probe(nameIfNew));

    private sealed class ClosedWindow : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object state)
        {
            // Nothing pumps its messages any more.
        }
    }
}
