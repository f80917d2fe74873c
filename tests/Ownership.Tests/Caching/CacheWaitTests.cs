namespace Ownership.Tests.Caching;

/// <summary>Factories and releases that ask for a key: which of them are served, and which throw.</summary>
public class CacheWaitTests
{
    private static readonly TimeSpan s_promise = TimeSpan.FromSeconds(10);

    private readonly FakeClock _clock = new();
    private readonly AnyCache<object> _cache;

    public CacheWaitTests() => _cache = new(_clock.NewSharedCache<string, object>());

    [Fact]
    public async Task GetOrCreateAsync_FromAnAsyncVoidClosedHandler_Reconnects()
    {
        var reconnected = new TaskCompletionSource<Shared<object>>();
        async void OnClosed() => reconnected.SetResult(await GetAsync("a"));

        _cache.GetOrCreate("a", _ => new Probe(onRelease: OnClosed)).Dispose();

        Assert.Equal("a", (await reconnected.Task.WaitAsync(Patience)).Value);
        Assert.Equal(0, _clock.RunningTimers);
    }

    [Theory]
    [InlineData("factory", true)]
    [InlineData("factory", false)]
    [InlineData("release", true)]
    [InlineData("release", false)]
    public async Task GetOrCreate_FromAWorkerThatASlowJobStarted_IsServed(string job, bool blocks)
    {
        var gate = Gate();
        Task<Shared<object>> worker = null;
        Task running = job == "factory"
            ? _cache.GetOrCreateAsync("a", async () => await StartWorkerAsync())
            : _cache.GetOrCreate("a", _ => new AsyncProbe(StartWorkerAsync)).DisposeAsync().AsTask();

        await WhenAWaitIsTimed();
        _clock.Advance(TimeSpan.FromSeconds(7));
        gate.SetResult();

        await running;
        Assert.Equal(job == "factory" ? "first" : "a", (await worker.WaitAsync(Patience)).Value);

        async Task<string> StartWorkerAsync()
        {
            worker = blocks ? Task.Run(() => Get("a")) : Task.Run(() => GetAsync("a"));
            await gate.Task;
            return "first";
        }
    }

    [Fact]
    public async Task GetOrCreateAsync_NoRingIsPossible_WaitsWithNoLimit()
    {
        var made = new TaskCompletionSource<object>();
        Task<Shared<object>> detached = null;
        Task<Shared<object>> creator = _cache.GetOrCreateAsync("a", () =>
        {
            using (ExecutionContext.SuppressFlow())
            {
                detached = Task.Run(() => GetAsync("a"));
            }

            return made.Task;
        });
        Task<Shared<object>> stranger = GetAsync("a");
        Task<Shared<object>> otherFactory = _cache.GetOrCreateAsync("b", async () => (await GetAsync("a")).Value);

        _clock.Advance(TimeSpan.FromDays(1));
        made.SetResult("slow");

        Assert.All(
            await Task.WhenAll(creator, stranger, otherFactory, detached), value => Assert.Equal("slow", value.Value));
    }

    [Theory]
    [InlineData("nothing")]
    [InlineData("writes")]
    [InlineData("suppressed")]
    public void Job_OnceItHasReturned_LeavesTheCallerItsWritesButNotItsMark(string story) => OnNewThread(() =>
    {
        var local = new AsyncLocal<string> { Value = "caller" };
        var gate = Gate();
        Shared<object> value;
        using (story == "suppressed" ? ExecutionContext.SuppressFlow() : (IDisposable)null)
        {
            value = _cache.GetOrCreate("a", _ =>
            {
                local.Value = story == "writes" ? "factory" : local.Value;
                return new AsyncProbe(() => gate.Task);
            });
        }

        Task release = value.DisposeAsync().AsTask();
        Task next = GetAsync("a");

        Assert.Equal((story == "writes" ? "factory" : "caller", 0), (local.Value, _clock.RunningTimers));
        gate.SetResult();
        Task.WaitAll(release, next);
    });

    [Fact]
    public void GetOrCreate_OnTheStackOfItsOwnJob_ThrowsAtOnce() => OnNewThread(() =>
    {
        var other = new SharedCache<int, object>(null, _ => Get("a"));

        AssertRing(() => _cache.GetOrCreate("a", Get));
        AssertRing(() => _cache.GetOrCreate("a", _ => _cache.GetOrCreate("b", _ => Get("a"))));
        AssertRing(
            () => _cache.GetOrCreateAsync("a", () => Task.FromResult<object>(Get("a"))).GetAwaiter().GetResult());
        AssertRing(_cache.GetOrCreate("a", key => new Probe(onRelease: () => Get(key))).Dispose);
        AssertRing(_cache.GetOrCreate("a", _ => other.GetOrCreate(1, _ => "inner")).Dispose);

        Assert.Equal((0, 0), (_cache.Count(), other.Count));
    });

    [Fact]
    public void GetOrCreate_FromAContinuationInlinedInTheRelease_ThrowsAtOnce() => OnNewThread(() =>
    {
        var closed = new TaskCompletionSource();
        Task listener = closed.Task.ContinueWith(
            _ => Get("a"), default, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

        _cache.GetOrCreate("a", _ => new Probe(onRelease: closed.SetResult)).Dispose();

        AssertRing(listener.GetAwaiter().GetResult);
    });

    [Fact]
    public async Task GetOrCreate_TwoThreadsWhoseFactoriesNeedEachOther_ThrowsAtOnce()
    {
        using var bothRun = new Barrier(2);
        Task Needs(string key, string other) => Task.Factory.StartNew(
            () => _cache.GetOrCreate(key, _ => bothRun.SignalAndWait(Patience) ? Get(other) : null),
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        await AssertRingAsync(Task.WhenAll(Needs("a", "b"), Needs("b", "a")));
    }

    [Theory]
    [InlineData("factory awaits")]
    [InlineData("factory blocks after an await")]
    [InlineData("factory blocks on a task")]
    [InlineData("factory awaits a second factory")]
    [InlineData("release awaits")]
    public async Task GetOrCreate_JobReallyWaitsForItsOwnKey_ThrowsWithinTenSeconds(string story)
    {
        Task stuck = story switch
        {
            "factory awaits" => _cache.GetOrCreateAsync("a", async () => await GetAsync("a")),
            "factory blocks after an await" => _cache.GetOrCreateAsync("a", async () => await Task.Run(() => Get("a"))),
            "factory blocks on a task" =>
                Task.Run(() => _cache.GetOrCreate("a", key => GetAsync(key).GetAwaiter().GetResult())),
            "factory awaits a second factory" => _cache.GetOrCreateAsync(
                "a", async () => await _cache.GetOrCreateAsync("b", async () => await GetAsync("a"))),
            _ => _cache.GetOrCreate("a", key => new AsyncProbe(() => GetAsync(key))).DisposeAsync().AsTask(),
        };

        await WhenAWaitIsTimed();
        _clock.Advance(s_promise);

        await AssertRingAsync(stuck);
        using var next = Get("a");
        Assert.Equal(("a", 1, 1), (next.Value, next.UseCount, _cache.Count()));
    }

    [Fact]
    public async Task GetOrCreateAsync_FromTheFactorysWorkerDuringASlowRelease_IsServed()
    {
        TaskCompletionSource flushed = Gate();
        Task<Shared<object>> loop = null;
        Task release = _cache.GetOrCreate("a", key => Connection(key, worker =>
        {
            loop = worker;
            return flushed.Task;
        })).DisposeAsync().AsTask();

        await WhenAWaitIsTimed();
        _clock.Advance(TimeSpan.FromSeconds(119));
        flushed.SetResult();

        await release;
        Assert.Equal(("a", 0), ((await loop).Value, _clock.RunningTimers));
    }

    [Fact]
    public async Task GetOrCreateAsync_FromTheFactorysWorkerThatTheReleaseAwaits_ThrowsAfterTwoMinutes()
    {
        Task stuck = _cache.GetOrCreate("a", key => Connection(key, worker => worker)).DisposeAsync().AsTask();

        await WhenAWaitIsTimed();
        _clock.Advance(TimeSpan.FromMinutes(2));

        await AssertRingAsync(stuck);
        Assert.Equal("a", Get("a").Value);
    }

    [Fact]
    public async Task GetOrCreateAsync_TwoReleasesAwaitWorkersThatNeedEachOthersKey_ThrowsAfterTwoMinutes()
    {
        TaskCompletionSource closing = Gate();
        Shared<object> Needs(string key, string other) => _cache.GetOrCreate(key, _ =>
        {
            Task worker = closing.Task.ContinueWith(_ => GetAsync(other), TaskScheduler.Default).Unwrap();
            return new AsyncProbe(() => worker);
        });
        Task both = Task.WhenAll(Needs("a", "b").DisposeAsync().AsTask(), Needs("b", "a").DisposeAsync().AsTask());

        closing.SetResult();
        await WhenAWaitIsTimed(waits: 2);
        _clock.Advance(TimeSpan.FromMinutes(2));

        await AssertRingAsync(both);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task GetOrCreateAsync_AtTheEndOfALongChainOfFactories_ThrowsOnlyInARing(bool isRing)
    {
        var made = new TaskCompletionSource<object>();
        Task slow = _cache.GetOrCreateAsync("slow", () => made.Task);
        Task<Shared<object>> Link(int number) => _cache.GetOrCreateAsync(
            $"{number}", async () => (await (number < 40 ? Link(number + 1) : GetAsync(isRing ? "0" : "slow"))).Value);
        Task chain = Link(0);

        await WhenAWaitIsTimed();
        _clock.Advance(isRing ? s_promise : TimeSpan.FromDays(1));
        made.SetResult("slow");

        await Task.WhenAll(slow, isRing ? AssertRingAsync(chain) : chain);
    }

    [Fact]
    public async Task GetOrCreateAsync_RingOfThreeFactories_FailsOneWaitOnly()
    {
        var gate = Gate();
        int failures = 0;
        Task Needs(string key, string other) => _cache.GetOrCreateAsync(key, async () =>
        {
            await gate.Task;
            Interlocked.Add(ref failures, await Record.ExceptionAsync(() => GetAsync(other)) is null ? 0 : 1);
            return key;
        });
        Task all = Task.WhenAll(Needs("a", "b"), Needs("b", "c"), Needs("c", "a"));

        gate.SetResult();
        await WhenAWaitIsTimed(waits: 3);
        _clock.Advance(s_promise);

        await all;
        Assert.Equal(1, failures);
    }

    [Fact]
    public async Task GetOrCreateAsync_StartedWorkClosesARingLate_GetsTheWholeGrace()
    {
        TaskCompletionSource prefetch = Gate(), slow = Gate();
        Task<Shared<object>> prefetched = null;
        Task a = _cache.GetOrCreateAsync("a", async () =>
        {
            await prefetch.Task;
            prefetched = GetAsync("b");
            await slow.Task;
            return "slow";
        });
        Task b = _cache.GetOrCreateAsync("b", async () => (await GetAsync("a")).Value);
        _clock.Advance(TimeSpan.FromSeconds(7));

        prefetch.SetResult();
        await WhenAWaitIsTimed(waits: 2);
        _clock.Advance(TimeSpan.FromSeconds(7));
        slow.SetResult();

        await Task.WhenAll(a, b);
        Assert.Equal("slow", (await prefetched).Value);
    }

    [Fact]
    public async Task GetOrCreateAsync_RingIsBrokenByACancellation_TheOtherWaitHasNoLimit()
    {
        TaskCompletionSource started = new(), gaveUp = Gate(), slow = Gate();
        using var cancel = new CancellationTokenSource();
        Task<Shared<object>> b = _cache.GetOrCreateAsync("b", async () =>
        {
            await started.Task;
            return (await GetAsync("a")).Value;
        });
        Task a = _cache.GetOrCreateAsync("a", async () =>
        {
            await Record.ExceptionAsync(() => _cache.GetOrCreateAsync("b", null, cancel.Token));
            gaveUp.SetResult();
            await slow.Task;
            return "slow";
        });
        started.SetResult();
        await WhenAWaitIsTimed(waits: 2);

        cancel.Cancel();
        await gaveUp.Task;
        _clock.Advance(s_promise);
        slow.SetResult();

        await a;
        Assert.Equal("slow", (await b).Value);
    }

    [Fact]
    public async Task GetOrCreateAsync_StartedWorkIsCancelled_ThrowsWithItsOwnToken()
    {
        using var cancel = new CancellationTokenSource();
        var made = new TaskCompletionSource<object>();
        Task worker = null;
        Task<Shared<object>> creator = _cache.GetOrCreateAsync("a", () =>
        {
            worker = _cache.GetOrCreateAsync("a", null, cancel.Token);
            return made.Task;
        });

        cancel.Cancel();
        var error = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => worker);
        made.SetResult("made");

        Assert.Equal((cancel.Token, 0, 1), (error.CancellationToken, _clock.RunningTimers, (await creator).UseCount));
    }

    [Fact]
    public void GetOrCreate_FromAReleaseOfAnInvalidatedValue_IsServed()
    {
        Shared<object> next = null;
        void Reconnect() => next = _cache.Invalidate("a", null) ? Get("a") : null;

        _cache.GetOrCreate("a", _ => new Probe(onRelease: Reconnect)).Dispose();

        Assert.Equal((1, true), (_cache.Count(), next.SharesOwnerWith(Get("a"))));
    }

    private static void AssertRing(Action call) =>
        Assert.Contains("its own key", Assert.Throws<InvalidOperationException>(call).Message);

    private static async Task AssertRingAsync(Task task) => Assert.Contains(
        "its own key", (await Assert.ThrowsAsync<InvalidOperationException>(() => task.WaitAsync(Patience))).Message);

    private Task WhenAWaitIsTimed(int waits = 1) => Task.Run(
        () => Assert.True(SpinWait.SpinUntil(() => _clock.RunningTimers >= waits, Patience), "No timer started."));

    /// <summary>Its factory starts a worker, which reconnects when it begins to close.</summary>
    private AsyncProbe Connection(string key, Func<Task<Shared<object>>, Task> close)
    {
        var closing = Gate();
        Task<Shared<object>> worker = Task.Run(async () =>
        {
            await closing.Task;
            return await GetAsync(key);
        });
        return new AsyncProbe(() => closing.TrySetResult() ? close(worker) : null);
    }

    private Shared<object> Get(string key) => _cache.GetOrCreate(key, _ => key);

    private Task<Shared<object>> GetAsync(string key) =>
        _cache.GetOrCreateAsync(key, () => Task.FromResult<object>(key));
}
