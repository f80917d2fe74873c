namespace Ownership.Tests.Caching;

public class IdleTimeTests
{
    private static readonly TimeSpan s_idle = TimeSpan.FromMinutes(1);
    private static readonly AsyncLocal<object> s_request = new();

    private readonly FakeClock _clock = new();

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(25.2)]
    public void Value_HeldForSomeIdleTimes_GoesOneToTwoAfterItsUseEnded(double heldFor)
    {
        // Another key has started the timer, so the use begins at every phase of it.
        for (double phase = 0; phase < 1.2; phase += 0.05)
        {
            using var cache = _clock.NewRetainingCache<string, Probe>(capacity: 2, s_idle);
            using var other = cache.GetOrCreate("other", _ => new Probe());
            _clock.Advance(s_idle * phase);

            Shared<Probe> use = cache.GetOrCreate("a", _ => new Probe());
            Probe probe = use.Value;
            _clock.Advance(s_idle * heldFor);
            use.Dispose();

            AssertGoesInOneToTwo(s_idle, probe);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(400 * 24 * 3600_000.0)]
    public void Value_WithATinyOrHugeIdleTime_GoesInOneToTwoAsFarAsATimerCan(double milliseconds)
    {
        var idle = TimeSpan.FromMilliseconds(milliseconds);
        using var cache = _clock.NewRetainingCache<string, Probe>(capacity: 1, idle);
        var probe = new Probe();

        cache.GetOrCreate("a", _ => probe).Dispose();

        AssertGoesInOneToTwo(idle, probe, slack: TimeSpan.FromMilliseconds(1));
    }

    [Fact]
    public void Value_UsedWithinEachIdleTime_Stays()
    {
        using var cache = _clock.NewRetainingCache<string, Probe>(capacity: 1, s_idle);
        var probe = new Probe();
        cache.GetOrCreate("a", _ => probe).Dispose();

        for (int use = 0; use < 20; use++)
        {
            _clock.Advance(s_idle);
            Assert.True(cache.TryGet("a", out var found));
            found.Dispose();
        }

        AssertGoesInOneToTwo(s_idle, probe);
    }

    [Fact]
    public void Value_HeldOnlyByALease_IsInUse()
    {
        using var cache = _clock.NewRetainingCache<string, Probe>(capacity: 1, s_idle);
        var probe = new Probe();
        Shared<Probe> use = cache.GetOrCreate("a", _ => probe);

        using (use.Lease())
        {
            use.Dispose();
            _clock.Advance(s_idle * 5);
        }

        AssertGoesInOneToTwo(s_idle, probe);
    }

    [Fact]
    public void IdleTime_ZeroInfiniteOrLongest_KeepsNothingOrAll()
    {
        int CountAfterAYear(TimeSpan idleTime)
        {
            using var cache = _clock.NewRetainingCache<string, Probe>(capacity: 1, idleTime);
            cache.GetOrCreate("a", _ => new Probe()).Dispose();
            _clock.Advance(TimeSpan.FromDays(365));
            return cache.Count;
        }

        TimeSpan[] idleTimes = [TimeSpan.Zero, Timeout.InfiniteTimeSpan, TimeSpan.MaxValue];
        Assert.Equal([0, 1, 1], idleTimes.Select(CountAfterAYear));
    }

    [Fact]
    public void Timer_CacheIsEmptyOrDisposed_DoesNotRun()
    {
        var cache = _clock.NewRetainingCache<string, string>(capacity: 2, s_idle);
        Assert.Equal(0, _clock.RunningTimers);

        cache.GetOrCreate("a", key => key).Dispose();
        cache.GetOrCreate("b", key => key).Dispose();
        Assert.Equal(1, _clock.RunningTimers);
        _clock.Advance(s_idle * 3);
        Assert.Equal(0, _clock.RunningTimers);

        cache.GetOrCreate("a", key => key).Dispose();
        Assert.Equal(1, _clock.RunningTimers);
        cache.Dispose();
        Assert.Equal(0, _clock.RunningTimers);
    }

    [Fact]
    public void Timer_ReleasesThrowOrNeverEnd_StrandsNoOtherValue()
    {
        var cache = _clock.NewRetainingCache<int, object>(capacity: 3, s_idle);
        var planned = new PlannedException();
        var probe = new Probe();
        object[] values = [new Probe(onRelease: () => throw planned), new AsyncProbe(() => Gate().Task), probe];
        bool wasReported = false;
        void OnUnobserved(object sender, UnobservedTaskExceptionEventArgs e) =>
            wasReported |= e.Exception.InnerExceptions.Contains(planned);
        Array.ForEach([0, 1, 2], key => cache.GetOrCreate(key, _ => values[key]).Dispose());

        TaskScheduler.UnobservedTaskException += OnUnobserved;
        OnNewThread(() => _clock.Advance(s_idle * 2));
        CollectGarbage();
        TaskScheduler.UnobservedTaskException -= OnUnobserved;

        Assert.Equal((true, 1, 1), (wasReported, probe.Releases, cache.Count));
    }

    [Fact]
    public async Task DisposeAsync_AnIdleReleaseIsStillRunning_WaitsForIt()
    {
        var flushed = Gate();
        var value = new AsyncProbe(() => flushed.Task);
        var cache = _clock.NewRetainingCache<int, AsyncProbe>(capacity: 1, s_idle);
        cache.GetOrCreate(1, _ => value).Dispose();
        _clock.Advance(s_idle * 2);

        Task disposal = cache.DisposeAsync().AsTask();
        Assert.False(disposal.IsCompleted);
        flushed.SetResult();

        await disposal.WaitAsync(Patience);
        Assert.Equal((1, 0), (value.Releases, cache.Count));
    }

    [Fact]
    public async Task DisposeAsync_FromAnIdleRelease_DoesNotWaitForItself()
    {
        var cache = _clock.NewRetainingCache<int, AsyncProbe>(capacity: 1, s_idle);
        Task expired;
        using (var value = cache.GetOrCreate(1, _ => new AsyncProbe(CloseOwnerAsync)))
        {
            expired = value.ToWeak().WhenExpired();
        }

        _clock.Advance(s_idle * 2);

        await expired.WaitAsync(Patience);
        AssertSpent("disposed", () => cache.GetOrCreate(1, _ => null));

        async Task CloseOwnerAsync()
        {
            await Task.Yield();
            await cache.DisposeAsync();
        }
    }

    [Fact]
    public async Task DisposeAsync_FromTwoIdleReleases_NeitherWaitsForTheOther()
    {
        var cache = _clock.NewRetainingCache<int, AsyncProbe>(capacity: 2, s_idle);
        TaskCompletionSource firstMayGoOn = new(), secondMayGoOn = new();
        Task firstDisposal = null;
        Task both = Task.WhenAll(Use(1, firstMayGoOn.Task), Use(2, secondMayGoOn.Task));
        _clock.Advance(s_idle * 2);

        firstMayGoOn.SetResult();
        Assert.True(SpinWait.SpinUntil(() => Volatile.Read(ref firstDisposal) is not null, Patience));
        secondMayGoOn.SetResult();

        await both.WaitAsync(Patience);
        Assert.Equal(0, cache.Count);

        Task Use(int key, Task mayGoOn)
        {
            using var value = cache.GetOrCreate(key, _ => new AsyncProbe(async () =>
            {
                await mayGoOn.ConfigureAwait(false);
                Task disposal = cache.DisposeAsync().AsTask();
                Volatile.Write(ref firstDisposal, disposal);
                await disposal;
            }));
            return value.ToWeak().WhenExpired();
        }
    }

    [Fact]
    public async Task RealTimer_IdleReleasesBlockOnTwoThreads_NeitherHoldsUpTheOther()
    {
        TaskCompletionSource[] began = [Gate(), Gate()];
        await using var cache = new RetainingCache<int, int>(capacity: 2, TimeSpan.FromMilliseconds(50), release: key =>
        {
            began[key].SetResult();
            began[1 - key].Task.Wait(Patience * 2);
        });

        using (cache.GetOrCreate(0, key => key))
        using (cache.GetOrCreate(1, key => key))
        {
            Assert.Equal(2, cache.Count);
        }

        await Task.WhenAll(began[0].Task, began[1].Task).WaitAsync(Patience);
    }

    [Fact]
    public void Cache_DroppedUndisposed_IsCollectedAndStillReleasesItsValues()
    {
        var probe = new Probe();
        WeakReference dropped = Watch(() =>
        {
            var cache = _clock.NewRetainingCache<string, Probe>(capacity: 1, s_idle);
            cache.GetOrCreate("a", _ => probe).Dispose();
            return cache;
        });

        Assert.False(IsReachable(dropped));
        AssertGoesInOneToTwo(s_idle, probe);
    }

    [Fact]
    public void RealTimer_WhileItRuns_KeepsNothingOfTheFirstRequest()
    {
        using var cache = new RetainingCache<string, Probe>(capacity: 1, TimeSpan.FromHours(1));
        WeakReference request = Watch(() =>
        {
            object state = s_request.Value = new object();
            cache.GetOrCreate("a", _ => new Probe()).Dispose();
            s_request.Value = null;
            return state;
        });

        Assert.Equal((false, 1), (IsReachable(request), cache.Count));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task RealTimer_Fires_ReleasesInNoCallersFlow(bool isFlowSuppressed)
    {
        var seen = new TaskCompletionSource<object>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var cache = new RetainingCache<string, string>(
            capacity: 1, TimeSpan.FromMilliseconds(1), release: _ => seen.SetResult(s_request.Value));
        s_request.Value = "request";

        using (isFlowSuppressed ? ExecutionContext.SuppressFlow() : (IDisposable)null)
        {
            cache.GetOrCreate("a", key => key).Dispose();
            Assert.Equal(isFlowSuppressed, ExecutionContext.IsFlowSuppressed());
        }

        Assert.Null(await seen.Task.WaitAsync(Patience));
    }

    private void AssertGoesInOneToTwo(TimeSpan idle, Probe probe, TimeSpan slack = default)
    {
        _clock.Advance(idle);
        Assert.Equal(0, probe.Releases);
        _clock.Advance(idle + slack);
        Assert.Equal(1, probe.Releases);
    }
}
