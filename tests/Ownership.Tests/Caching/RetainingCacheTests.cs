using Ownership.Diagnostics;

namespace Ownership.Tests.Caching;

public sealed class RetainingCacheTests : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();
    private readonly RetainingCache<string, object> _cache =
        new(capacity: 2, Timeout.InfiniteTimeSpan, StringComparer.OrdinalIgnoreCase);

    private readonly List<string> _log = [];

    public void Dispose()
    {
        using (_audit)
        {
            _cache.Dispose();
            _audit.AssertNoLeaks();
        }
    }

    [Fact]
    public async Task GetOrCreate_AHundredRequestsInTurn_MakesOneValue()
    {
        for (int request = 0; request < 50; request++)
        {
            (await _cache.GetOrCreateAsync("a", (key, _) => Task.FromResult(Make(key)))).Dispose();
            Use("A");
        }

        Assert.Equal(["make a"], _log);
    }

    [Theory]
    [InlineData(0, 1, "capacity")]
    [InlineData(-1, 1, "capacity")]
    [InlineData(1, -2, "idleTime")]
    [InlineData(1, -0.5, "idleTime")]
    public void Constructor_BadArgument_Throws(int capacity, double milliseconds, string name) =>
        Assert.Throws<ArgumentOutOfRangeException>(
            name, () => new RetainingCache<int, int>(capacity, TimeSpan.FromMilliseconds(milliseconds)));

    [Theory]
    [InlineData("a b c", "a")]
    [InlineData("a b a c", "b")]
    [InlineData("a b a c a d a e", "b c d")]
    [InlineData("a b a b c d e", "a b c")]
    public void GetOrCreate_OverCapacity_EvictsTheLeastRecentlyUsed(string keys, string evicted)
    {
        Array.ForEach(keys.Split(' '), Use);

        Assert.Equal(evicted.Split(' ').Select(key => $"release {key}"), _log.Where(line => line[0] == 'r'));
        Assert.Equal(2, _cache.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Lookup_OfAnEvictedValueThatIsHeld_FindsItAndKeepsItAgain(bool tries)
    {
        using var held = _cache.GetOrCreate("a", Make);
        Use("b");
        Use("c");
        Assert.Equal((1, 3), (held.UseCount, _cache.Count));

        using var found = tries && _cache.TryGet("a", out var shared) ? shared : _cache.GetOrCreate("a", Make);

        Assert.Equal((3, true), (held.UseCount, found.SharesOwnerWith(held)));
        Assert.Equal(["make a", "make b", "make c", "release b"], _log);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task GetOrCreate_EvictedValuesReleaseThrows_ReachesTheCallerAndStrandsNothing(bool isAsync)
    {
        _cache.GetOrCreate("bad", Faulty).Dispose();
        Use("b");

        await Assert.ThrowsAsync<PlannedException>(async () => _ = isAsync
            ? await _cache.GetOrCreateAsync("c", (key, _) => Task.FromResult(Make(key)))
            : _cache.GetOrCreate("c", Make));

        using var kept = _cache.GetOrCreate("c", Faulty);
        Assert.Equal((2, 2), (kept.UseCount, _cache.Count));
        Assert.Equal(["make b", "make c"], _log);
    }

    [Fact]
    public async Task GetOrCreateAsync_EvictedValueReleasesSlowly_WaitsUnlessCancelled()
    {
        var gate = Gate();
        using var cancel = new CancellationTokenSource();
        AsyncProbe first = new(() => gate.Task), second = new(() => gate.Task);
        _cache.GetOrCreate("a", _ => first).Dispose();
        _cache.GetOrCreate("b", _ => second).Dispose();

        Task impatient = _cache.GetOrCreateAsync("c", (key, _) => Task.FromResult(Make(key)), cancel.Token).AsTask();
        var patient = _cache.GetOrCreateAsync("d", (key, _) => Task.FromResult(Make(key))).AsTask();
        cancel.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => impatient.WaitAsync(Patience));
        Assert.False(patient.IsCompleted);
        gate.SetResult();

        using var value = await patient.WaitAsync(Patience);
        Assert.Equal(1, second.Releases);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Lookup_ThatEvicts_HidesItsContextFromTheAsynchronousRelease(bool tries) => OnNewThread(() =>
    {
        List<SynchronizationContext> seen = [];
        using var held = _cache.GetOrCreate("held", Make);
        _cache.GetOrCreate("old", _ => new AsyncProbe(Look)).Dispose();
        Use("b");
        SynchronizationContext.SetSynchronizationContext(new SynchronizationContext());

        using var found = tries && _cache.TryGet("held", out var shared)
            ? shared
            : _cache.GetOrCreateAsync("held", (_, _) => null).AsTask().Result;

        Assert.Null(Assert.Single(seen));

        Task Look()
        {
            seen.Add(SynchronizationContext.Current);
            return Task.CompletedTask;
        }
    });

    [Fact]
    public void TryGet_EvictedValuesReleaseThrows_StillSucceeds()
    {
        using var held = _cache.GetOrCreate("held", Make);
        _cache.GetOrCreate("bad", Faulty).Dispose();
        Use("b");

        Assert.True(_cache.TryGet("held", out var found));

        found.Dispose();
        Assert.Equal((2, 2), (held.UseCount, _cache.Count));
    }

    [Fact]
    public void Invalidate_NobodyHoldsTheValue_ReleasesItAndFreesItsPlace()
    {
        _cache.GetOrCreate("bad", Faulty).Dispose();
        Use("b");

        Assert.Throws<PlannedException>(() => _cache.Invalidate("bad"));
        Use("c");
        Assert.Equal((true, false), (_cache.Invalidate("B"), _cache.Invalidate("b")));

        Assert.Equal(["make b", "make c", "release b"], _log);
    }

    [Fact]
    public void Release_ThatUsesTheCacheFromAnotherThread_IsUnderNoLock()
    {
        object Nosy(string key) => new Probe(onRelease: () => OnNewThread(() => _log.Add($"{_cache.Invalidate("z")}")));
        Array.ForEach(["a", "b", "c"], key => _cache.GetOrCreate(key, Nosy).Dispose());

        _cache.Invalidate("b");
        _cache.Dispose();

        Assert.Equal(3, _log.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dispose_SomeReleasesThrow_RunsAllOfThem(bool isAsync)
    {
        var cache = new RetainingCache<string, object>(capacity: 3, TimeSpan.FromHours(1));
        var dual = new DualProbe();
        Array.ForEach(["a", "b", "c"], key => cache.GetOrCreate(key, key == "b" ? _ => dual : Faulty).Dispose());

        var error = isAsync
            ? await Assert.ThrowsAsync<AggregateException>(() => cache.DisposeAsync().AsTask())
            : Assert.Throws<AggregateException>(cache.Dispose);

        cache.Dispose();
        Assert.Equal((2, 0), (error.InnerExceptions.Count, cache.Count));
        Assert.Equal([isAsync ? "async" : "sync"], dual.Calls);
    }

    [Fact]
    public async Task Dispose_WithAHolderAndAWaiter_LeavesThemTheirValuesAndServesNoOther()
    {
        var made = new TaskCompletionSource<object>();
        using var held = _cache.GetOrCreate("a", Make);
        Task<Shared<object>> waiting = _cache.GetOrCreateAsync("b", (_, _) => made.Task).AsTask();

        _cache.Dispose();
        made.SetResult(Make("b"));

        using var late = await waiting.WaitAsync(Patience);
        Assert.Equal((1, 1, 2), (held.UseCount, late.UseCount, _cache.Count));
        Assert.Equal((false, false), (_cache.TryGet("a", out _), _cache.Invalidate("a")));
        AssertSpent("disposed", () => Use("a"));
        await Assert.ThrowsAsync<ObjectDisposedException>(() => _cache.GetOrCreateAsync("a", (_, _) => null).AsTask());
    }

    [Theory]
    [InlineData("TryGet evicts")]
    [InlineData("the evicting caller gives up")]
    [InlineData("nobody waits for the value")]
    public async Task DisposeAsync_AReleaseThatNobodyAwaitsIsRunning_WaitsForIt(string story)
    {
        TaskCompletionSource began = Gate(), flushed = Gate();
        var slow = new AsyncProbe(() => began.TrySetResult() ? flushed.Task : null);
        var made = new TaskCompletionSource<object>();
        using var cancel = new CancellationTokenSource();
        using var held = _cache.GetOrCreate("held", Make);
        Task get = _cache.GetOrCreateAsync("slow", (_, _) => made.Task, cancel.Token).AsTask();
        if (story != "nobody waits for the value")
        {
            made.SetResult(slow);
            (await (Task<Shared<object>>)get).Dispose();
            Use("b");
            get = story == "TryGet evicts" && _cache.TryGet("held", out var found)
                ? found.DisposeAsync().AsTask()
                : _cache.GetOrCreateAsync("held", (_, _) => null, cancel.Token).AsTask();
        }

        cancel.Cancel();
        await Record.ExceptionAsync(() => get);
        made.TrySetResult(slow);
        await began.Task.WaitAsync(Patience);

        Task disposal = _cache.DisposeAsync().AsTask();
        Assert.False(disposal.IsCompleted);
        flushed.SetResult();

        await disposal.WaitAsync(Patience);
        Assert.Equal(1, slow.Releases);
    }

    [Fact]
    public async Task Audit_OfTheCachesShare_NamesTheCallerAndSeesACycle()
    {
        var owner = Shared.Create(new Holder());
        owner.Value.Held = _cache;
        var made = new TaskCompletionSource<object>();
        ValueTask<Shared<object>> getting = _cache.GetOrCreateAsync("a", (_, _) => made.Task);
        made.SetResult(new Holder { Held = owner });
        (await getting).Dispose();

        OwnershipReport report = _audit.Snapshot();

        Assert.Equal(2, Assert.Single(report.Cycles).Count);
        Assert.All(report.LiveHandles, handle => Assert.Contains("RetainingCacheTests.cs", handle.Place.ToString()));
        owner.Dispose();
    }

    private static object Faulty(string key) => new Probe(key, () => throw new PlannedException(key));

    private object Make(string key)
    {
        _log.Add($"make {key}");
        return new Probe(key, () => _log.Add($"release {key}"));
    }

    private void Use(string key) => _cache.GetOrCreate(key, Make).Dispose();

    private sealed class Holder
    {
        public object Held { get; set; }
    }
}
