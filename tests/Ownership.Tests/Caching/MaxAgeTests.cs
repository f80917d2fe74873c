using Ownership.Diagnostics;

namespace Ownership.Tests.Caching;

public sealed class MaxAgeTests : IDisposable
{
    private static readonly TimeSpan s_age = TimeSpan.FromMinutes(2), s_tick = TimeSpan.FromTicks(1);

    private readonly OwnershipAudit _audit = OwnershipAudit.Start();
    private readonly FakeClock _clock = new();
    private readonly RetainingCache<string, object> _cache;

    public MaxAgeTests()
    {
        _clock.Skip(TimeSpan.FromHours(1));
        _cache = _clock.NewRetainingCache<string, object>(capacity: 2, Timeout.InfiniteTimeSpan);
        _cache.MaxAge = s_age;
    }

    public void Dispose()
    {
        using (_audit)
        {
            _cache.Dispose();
            _audit.AssertNoLeaks();
            Assert.Equal(0, _clock.RunningTimers);
        }
    }

    [Fact]
    public void MaxAge_NegativeOrUnset_IsRefusedOrInfinite()
    {
        using var unset = new RetainingCache<string, object>(capacity: 1, s_age);

        var error = Assert.Throws<ArgumentOutOfRangeException>("value", () => _cache.MaxAge = -s_tick);

        Assert.Contains("cannot be negative", error.Message);
        Assert.Equal((s_age, Timeout.InfiniteTimeSpan), (_cache.MaxAge, unset.MaxAge));
    }

    [Fact]
    public void Value_UsedAllTheTime_IsReleasedAtItsAge()
    {
        Probe first = Use("a");
        for (int second = 1; second < s_age.TotalSeconds; second++)
        {
            _clock.Advance(TimeSpan.FromSeconds(1));
            Assert.Same(first, Use("a"));
        }

        _clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal((1, 0, 0), (first.Releases, _cache.Count, _clock.RunningTimers));
        Assert.NotSame(first, Use("a"));
    }

    [Theory]
    [InlineData("kept")]
    [InlineData("evicted")]
    [InlineData("evicted and kept again")]
    public async Task LookUp_OfAHeldValueWhoseTimerIsLate_NeverGivesItOutAgain(string story)
    {
        using var held = _cache.GetOrCreate("a", Make);
        _clock.Skip(s_age - s_tick);
        Assert.Same(held.Value, Use("a"));
        Array.ForEach(story == "kept" ? [] : ["b", "c", "d", "e"], (string key) => Use(key));
        Assert.True(story != "evicted and kept again" || Use("a") == held.Value);
        Assert.Equal(story == "evicted" ? 1 : 2, held.UseCount);

        _clock.Skip(s_tick);

        Assert.False(_cache.TryGet("a", out var none));
        using var next = await _cache.GetOrCreateAsync("a", (key, _) => Task.FromResult(Make(key)));
        Assert.Equal((null, false, 1), (none, next.SharesOwnerWith(held), held.UseCount));
        Assert.False(_cache.Invalidate("a", only: held));
        Assert.Same(next.Value, Use("a"));
    }

    [Fact]
    public void Value_HeldPastItsAge_IsReleasedByItsHolderAndLeavesItsSuccessor()
    {
        Shared<object> held = _cache.GetOrCreate("a", Make);
        var old = (Probe)held.Value;

        _clock.Advance(s_age);
        Assert.Equal((1, 0), (held.UseCount, old.Releases));
        Probe next = Use("a");
        held.Dispose();

        Assert.Equal((1, 1, next), (old.Releases, _cache.Count, Use("a")));
    }

    [Fact]
    public void MaxAge_Changed_HoldsOnlyForLaterValues()
    {
        Probe before = Use("before");
        _cache.MaxAge = Timeout.InfiniteTimeSpan;
        Probe lasting = Use("lasting");
        _cache.MaxAge = s_tick;

        _clock.Advance(s_age - s_tick);
        Assert.Same(before, Use("before"));
        _clock.Advance(TimeSpan.FromDays(365));

        Assert.Equal((1, lasting), (before.Releases, Use("lasting")));
    }

    [Fact]
    public void Age_OfASlowFactorysValue_BeginsWhenItEnds()
    {
        var slow = new Probe();
        _cache.GetOrCreate("a", _ =>
        {
            _clock.Advance(s_age * 2);
            return slow;
        }).Dispose();

        _clock.Advance(s_age - s_tick);

        Assert.Same(slow, Use("a"));
    }

    [Fact]
    public async Task MaxAge_Zero_ServesOnlyThoseWhoWaited()
    {
        _cache.MaxAge = TimeSpan.Zero;
        var made = new TaskCompletionSource<object>();
        var creating = _cache.GetOrCreateAsync("a", (_, _) => made.Task);
        var joining = _cache.GetOrCreateAsync("a", (_, _) => null);
        made.SetResult(new Probe());

        using Shared<object> first = await creating, second = await joining;

        Assert.Equal((true, 2), (first.SharesOwnerWith(second), first.UseCount));
        Assert.NotSame(first.Value, Use("a"));
    }

    [Fact]
    public void MaxAge_LongerThanATimerCounts_StillEndsOnTime()
    {
        TimeSpan age = _cache.MaxAge = TimeSpan.FromDays(400);
        Probe value = Use("a");
        _cache.MaxAge = TimeSpan.MaxValue;
        Probe lasting = Use("lasting");

        _clock.Advance(age - s_tick);
        Assert.Equal(0, value.Releases);
        _clock.Advance(s_tick);

        Assert.Equal((1, lasting), (value.Releases, Use("lasting")));
    }

    [Fact]
    public void Timer_ItsValueWasEvictedOrInvalidated_DoesNotRun()
    {
        Array.ForEach(["a", "b", "c"], key => Use(key));
        Assert.Equal(2, _clock.RunningTimers);

        _cache.Invalidate("c");

        Assert.Equal(1, _clock.RunningTimers);
    }

    [Fact]
    public async Task DisposeAsync_AnOldValueIsStillReleasing_WaitsForItThoughCallersDoNot()
    {
        var flushed = Gate();
        var old = new AsyncProbe(() => flushed.Task);
        _cache.GetOrCreate("a", _ => old).Dispose();
        _clock.Advance(s_age);
        Probe next = Use("a");

        Task disposal = _cache.DisposeAsync().AsTask();
        Assert.False(disposal.IsCompleted);
        flushed.SetResult();

        await disposal.WaitAsync(Patience);
        Assert.Equal((1, 1, 0), (old.Releases, next.Releases, _cache.Count));
    }

    [Fact]
    public void Audit_ACycleThroughAValueWithAnAge_IsSeenUntilThatAgeBreaksIt()
    {
        _cache.GetOrCreate("a", _ => new Holder(Shared.Create(_cache, _ => { }))).Dispose();

        Assert.Equal(2, Assert.Single(_audit.Snapshot().Cycles).Count);
        _clock.Advance(s_age);
        Assert.Empty(_audit.Snapshot().LiveHandles);
    }

    [Fact]
    public async Task RealTimer_AtTheAge_ReleasesTheValueAndNoSooner()
    {
        var age = TimeSpan.FromMilliseconds(200);
        await using var cache = new RetainingCache<string, object>(1, Timeout.InfiniteTimeSpan) { MaxAge = age };
        var watch = System.Diagnostics.Stopwatch.StartNew();
        Task expired;
        using (var value = cache.GetOrCreate("a", Make))
        {
            expired = value.ToWeak().WhenExpired();
        }

        await expired.WaitAsync(Patience);

        Assert.InRange(watch.Elapsed, age, TimeSpan.MaxValue);
    }

    private static object Make(string key) => new Probe(key);

    private Probe Use(string key)
    {
        using var value = _cache.GetOrCreate(key, Make);
        return (Probe)value.Value;
    }

    private sealed class Holder(IDisposable held) : IDisposable
    {
        public void Dispose() => held.Dispose();
    }
}
