namespace Ownership.Tests.Caching;

/// <summary>Every way to write a cache's release action has to compile, and to choose the right constructor.</summary>
public class CacheReleaseActionTests
{
    private static readonly TimeSpan s_never = Timeout.InfiniteTimeSpan;

    [Fact]
    public async Task Release_AsynchronousInAnyForm_IsAwaitedBeforeTheKeyIsFree()
    {
        AnyCache<Link>[] caches =
        [
            new(new SharedCache<string, Link>(null, link => link.CloseAsync())),
            new(new SharedCache<string, Link>(null, link => link.ShutAsync())),
            new(new SharedCache<string, Link>(null, async link => await link.ShutAsync())),
            new(new SharedCache<string, Link>(StringComparer.Ordinal, ShutAsync)),
            new(new RetainingCache<string, Link>(1, TimeSpan.Zero, release: link => link.CloseAsync())),
            new(new RetainingCache<string, Link>(1, TimeSpan.Zero, release: link => link.ShutAsync())),
            new(new RetainingCache<string, Link>(1, TimeSpan.Zero, release: async link => await link.ShutAsync())),
            new(new RetainingCache<string, Link>(1, TimeSpan.Zero, null, async link => await link.ShutAsync())),
            new(new RetainingCache<string, Link>(1, TimeSpan.Zero, StringComparer.Ordinal, ShutAsync)),
        ];

        foreach (AnyCache<Link> cache in caches)
        {
            var link = new Link();
            Task release = cache.GetOrCreate("a", _ => link).DisposeAsync().AsTask();
            Task next = cache.GetOrCreateAsync("a", () => Task.FromResult(new Link()));
            Assert.Equal((false, false), (release.IsCompleted, next.IsCompleted));

            link.Closed.SetException(new PlannedException());

            await Assert.ThrowsAsync<PlannedException>(() => release);
            await next;
        }
    }

    [Fact]
    public async Task MakeExclusive_WithAnAsynchronousAction_TheCopyInheritsIt()
    {
        List<int> released = [];
        var cache = new SharedCache<string, int>(null, async value =>
        {
            await Task.Yield();
            released.Add(value);
        });
        Shared<int> value = cache.GetOrCreate("a", _ => 1);

        Shared.MakeExclusive(ref value, _ => 2);
        await value.DisposeAsync();

        Assert.Equal([1, 2], released);
    }

    [Fact]
    public void Constructor_NoReleaseAction_LeavesItToTheValue()
    {
        AnyCache<Probe>[] caches =
        [
            new(new SharedCache<string, Probe>(null)),
            new(new RetainingCache<string, Probe>(1, s_never)),
            new(new RetainingCache<string, Probe>(1, s_never, null)),
            new(new RetainingCache<string, Probe>(1, s_never, null, null)),
            new(new RetainingCache<string, Probe>(1, s_never, release: null)),
            new(new RetainingCache<string, Probe>(1, s_never, StringComparer.Ordinal, default)),
        ];

        Assert.All(caches, cache =>
        {
            var probe = new Probe();
            cache.GetOrCreate("a", _ => probe).Dispose();
            cache.Dispose();
            Assert.Equal(1, probe.Releases);
        });
    }

    [Fact]
    public void Constructor_OfASharedCacheWithANullAction_Throws()
    {
        AssertNullArgument("release", () => _ = new SharedCache<int, Probe>(null, null));
        AssertNullArgument("release", () => _ = new SharedCache<int, Probe>(null, (Func<Probe, Task>)null));
        AssertNullArgument("release", () => _ = new SharedCache<int, Probe>(null, (Func<Probe, ValueTask>)null));
    }

    [Fact]
    public void Release_ThatOnlyThrows_ReachesTheCaller()
    {
        var cache = new RetainingCache<int, int>(1, s_never, release: _ => throw new PlannedException());
        cache.GetOrCreate(1, key => key).Dispose();

        Assert.Throws<PlannedException>(cache.Dispose);
        Assert.Equal(0, cache.Count);
    }

    private static ValueTask ShutAsync(Link link) => link.ShutAsync();

    private sealed class Link
    {
        public TaskCompletionSource Closed { get; } = Gate();

        public Task CloseAsync() => Closed.Task;

        public ValueTask ShutAsync() => new(Closed.Task);
    }
}
