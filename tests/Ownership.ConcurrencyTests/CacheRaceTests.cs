using System.Reflection;
using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public class CacheRaceTests
{
    [Fact]
    public void GetOrCreate_AgainstRelease_HasOneValueAtATime() => Explore(() =>
    {
        var cache = new SharedCache<int, Resource>();
        List<Resource> made = [];
        void GetAndRelease()
        {
            using var value = cache.GetOrCreate(1, _ => Make(made));
            value.Value.Use();
        }

        Race(GetAndRelease, GetAndRelease, () =>
        {
            using var found = cache.TryGet(1, out var value) ? value : null;
            found?.Value.Use();
            found?.Dispose();
            GetAndRelease();
        });

        Assert.Equal((true, 0), (made.All(value => value.IsReleased), cache.Count));
    });

    [Fact]
    public void GetOrCreateAsync_AgainstCancel_FailsNoOtherAndLeaksNothing() => Explore(() =>
    {
        var cache = new SharedCache<int, Resource>();
        using var cancel = new CancellationTokenSource();
        List<Resource> made = [];
        async Task GetAndRelease(CancellationToken cancellationToken)
        {
            using var value = await cache.GetOrCreateAsync(
                1,
                (_, abandoned) => Task.Run(
                    () =>
                    {
                        abandoned.ThrowIfCancellationRequested();
                        return Make(made);
                    },
                    CancellationToken.None),
                cancellationToken);
            value.Value.Use();
        }

        async Task Impatient()
        {
            try
            {
                await GetAndRelease(cancel.Token);
            }
            catch (OperationCanceledException)
            {
                Assert.True(cancel.IsCancellationRequested);
            }
        }

        Race(() => Impatient().Wait(), cancel.Cancel, () => GetAndRelease(CancellationToken.None).Wait());

        // An abandoned value may still be on its way out. If it leaked, this never ends, and Coyote reports that.
        for (SpinWait spinner = default; cache.Count > 0 || made.Any(value => !value.IsReleased);)
        {
            spinner.SpinOnce();
        }
    });

    [Fact]
    public void Eviction_AgainstLookups_HasOneValueAtATimeAndLeaksNothing() => ExploreBriefly(() =>
    {
        var cache = new RetainingCache<int, Resource>(capacity: 1, Timeout.InfiniteTimeSpan);
        List<Resource>[] made = [[], []];
        void Use(int key)
        {
            using var value = cache.GetOrCreate(key, _ => Make(made[key]));
            value.Value.Use();
        }

        Use(0);
        Race(() => Use(0), () => Use(1), () =>
        {
            using var found = cache.TryGet(0, out var value) ? value : null;
            found?.Value.Use();
        });

        Assert.Equal(1, cache.Count);
        cache.Dispose();
        Assert.True(made.All(values => values.All(value => value.IsReleased)));
    });

    [Fact]
    public void IdleTime_AgainstALookup_ReleasesNothingInUse() => ExploreBriefly(() =>
    {
        var timer = new ManualTimer();
        var cache = timer.Drive<RetainingCache<int, Resource>>(1, TimeSpan.FromMinutes(1), null, null);
        List<Resource> made = [];
        void Use()
        {
            using var value = cache.GetOrCreate(1, _ => Make(made));
            value.Value.Use();
        }

        Use();
        timer.Fire(times: 2);
        Race(Use, () => timer.Fire(times: 1));

        timer.Fire(times: 3);
        Assert.Equal((true, 0), (made.All(value => value.IsReleased), cache.Count));
    });

    [Fact]
    public void MaxAge_AgainstLookupsAndDispose_GivesNoOldValueAndLeaksNothing() => ExploreBriefly(() =>
    {
        var timer = new ManualTimer();
        var cache = timer.Drive<RetainingCache<int, Resource>>(1, Timeout.InfiniteTimeSpan, null, null);
        cache.MaxAge = TimeSpan.FromMinutes(1);
        Resource old = new(), next = null;
        cache.GetOrCreate(1, _ => old).Dispose();
        void Use() => UnlessSpent(() =>
        {
            using var value = cache.GetOrCreate(1, _ => next = new Resource());
            value.Value.Use();
            Assert.NotSame(old, value.Value);
        });

        timer.Now = cache.MaxAge;
        Race(Use, () => timer.Fire(times: 1), cache.Dispose);

        Assert.Equal((true, true, 0), (old.IsReleased, next?.IsReleased ?? true, cache.Count));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Invalidate_AgainstALookup_LeavesNoStaleValue(bool isFilled) => ExploreBriefly(() =>
    {
        var cache = new RetainingCache<int, Resource>(capacity: 2, Timeout.InfiniteTimeSpan);
        bool hasChanged = false;
        List<Resource> made = [];
        Resource Read(int key)
        {
            var value = new Resource { IsWritten = hasChanged };
            made.Add(value);
            value.Use();
            return value;
        }

        bool IsFresh()
        {
            using var value = cache.GetOrCreate(1, Read);
            value.Value.Use();
            return value.Value.IsWritten;
        }

        Assert.False(isFilled && IsFresh());
        Race(() => IsFresh(), () =>
        {
            hasChanged = true;
            cache.Invalidate(1);
            Assert.True(IsFresh());
        });

        Assert.Equal((true, 1), (IsFresh(), cache.Count));
        cache.Dispose();
        Assert.True(made.All(value => value.IsReleased));
    });

    [Fact]
    public void Invalidate_ByTwoHoldersOfABrokenValue_ReplacesItOnce() => ExploreBriefly(() =>
    {
        var cache = new SharedCache<int, Resource>();
        using var broken = cache.GetOrCreate(1, _ => new Resource());
        List<Resource> made = [];
        List<Shared<Resource>> fresh = [];
        void Replace()
        {
            cache.Invalidate(1, only: broken);
            Shared<Resource> value = cache.GetOrCreate(1, _ => Make(made));
            fresh.Add(value);
        }

        Race(Replace, Replace);

        Assert.Equal([made[0], made[0]], fresh.Select(value => value.Value));
    });

    [Fact]
    public void Dispose_AgainstLookups_LeavesNoShare() => ExploreBriefly(() =>
    {
        var cache = new RetainingCache<int, Resource>(capacity: 2, Timeout.InfiniteTimeSpan);
        List<Resource>[] made = [[], []];
        void Use(int key) => UnlessSpent(() =>
        {
            using var value = cache.GetOrCreate(key, _ => Make(made[key]));
            value.Value.Use();
        });

        Use(0);
        Race(() => Use(0), () => Use(1), cache.Dispose);

        Assert.Equal((true, 0), (made.All(values => values.All(value => value.IsReleased)), cache.Count));
    });

    [Fact]
    public void GetOrCreate_FromWorkThatTheReleaseStarted_IsServed() => ExploreBriefly(() =>
    {
        SharedCache<int, Resource> cache = null;
        List<Resource> made = [];
        Task<Shared<Resource>> reconnect = null;
        cache = new ManualTimer().Drive<SharedCache<int, Resource>>(null, (Resource old) =>
        {
            reconnect = Task.Run(() => cache.GetOrCreateAsync(1, (_, _) => Task.FromResult(Make(made))).AsTask());
            old.Dispose();
        });

        cache.GetOrCreate(1, _ => Make(made)).Dispose();

        reconnect.Result.Value.Use();
        Assert.Equal(2, made.Count);
    });

    private static void ExploreBriefly(Action scenario) => Explore(scenario, schedules: 200);

    private static Resource Make(List<Resource> made)
    {
        Assert.True(made.All(value => value.IsReleased), "A key got a value while its old one was not released.");
        made.Add(new Resource());
        return made[^1];
    }

    /// <summary>Takes the place of a cache's real timer, which Coyote cannot schedule.</summary>
    private sealed class ManualTimer : IDisposable
    {
        private Action _due;

        public TimeSpan Now { get; set; }

        public TCache Drive<TCache>(params object[] arguments)
        {
            const BindingFlags Internal = BindingFlags.Instance | BindingFlags.NonPublic;
            object clock = Activator.CreateInstance(
                typeof(TCache).Assembly.GetType("Ownership.Caching.Internal.Clock"),
                new Func<TimeSpan, Action, IDisposable>(Start));
            clock.GetType().GetProperty("Now").SetValue(clock, new Func<TimeSpan>(() => Now));
            return (TCache)Activator.CreateInstance(typeof(TCache), Internal, null, [.. arguments, clock], null);
        }

        public void Fire(int times)
        {
            for (int i = 0; i < times; i++)
            {
                _due?.Invoke();
            }
        }

        public void Dispose() => _due = null;

        private ManualTimer Start(TimeSpan delay, Action action)
        {
            _due = action;
            return this;
        }
    }
}
