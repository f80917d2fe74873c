namespace Ownership.Tests;

/// <summary>The browser has one thread, which cannot block. A synchronous call starts what it would wait for.</summary>
public class NoBlockingTests
{
    private readonly TaskCompletionSource _gate = Gate();

    [Fact]
    public void Runtime_IsTheBrowser() => Assert.True(IsBrowser);

    [Theory]
    [InlineData("unique")]
    [InlineData("shared")]
    [InlineData("task action")]
    [InlineData("value task action")]
    [InlineData("slot")]
    [InlineData("scope")]
    [InlineData("cache")]
    public async Task Dispose_AsyncOnlyValue_StartsTheReleaseAndReturns(string kind)
    {
        int starts = 0;
        var ended = Gate();
        var probe = new AsyncProbe(async () =>
        {
            starts++;
            await _gate.Task;
            ended.SetResult();
        });
        IDisposable owner = kind switch
        {
            "unique" => Unique.Create(probe),
            "shared" => Shared.Create(probe),
            "task action" => Shared.Create(probe, value => value.DisposeAsync().AsTask()),
            "value task action" => Shared.Create(probe, value => value.DisposeAsync()),
            "slot" => new AtomicShared<AsyncProbe>(Shared.Create(probe)),
            "scope" => ScopeOf(Unique.Create(probe)),
            _ => new SharedCache<int, AsyncProbe>().GetOrCreate(1, _ => probe),
        };

        owner.Dispose();
        owner.Dispose();

        Assert.Equal((1, false), (starts, ended.Task.IsCompleted));
        _gate.SetResult();
        await ended.Task;
    }

    [Fact]
    public async Task WhenExpired_ReleaseThatDisposeStarted_EndsWithIt()
    {
        var probe = new AsyncProbe(() => _gate.Task);
        var shared = Shared.Create(probe);
        Task expired = shared.ToWeak().WhenExpired();

        shared.Dispose();
        await Task.Yield();

        Assert.False(expired.IsCompleted);
        _gate.SetResult();
        await expired;
        Assert.Equal(1, probe.Releases);
    }

    [Fact]
    public async Task Dispose_ScopeWithReleasesThatWait_KeepsTheOrder()
    {
        List<string> ended = [];
        var last = Gate();
        async Task EndLater(string name)
        {
            await _gate.Task;
            await Task.Yield();
            ended.Add(name);
        }

        var scope = new DisposeScope();
        scope.Defer(last.SetResult);
        scope.Add(new Probe(onRelease: () => ended.Add("connection")));
        scope.Add(ScopeOf(Shared.Create(new AsyncProbe(() => EndLater("transaction")))));
        scope.Defer(() => EndLater("command"));
        scope.Add(Unique.Create(new AsyncProbe(() => EndLater("reader"))));
        scope.Add(new Probe(onRelease: () => ended.Add("row")));

        scope.Dispose();

        Assert.Equal(["row"], ended);
        _gate.SetResult();
        await last.Task;
        Assert.Equal(["row", "reader", "command", "transaction", "connection"], ended);
    }

    [Fact]
    public async Task Dispose_ScopeWhoseReleaseFailsLater_StillReleasesTheRest()
    {
        var last = Gate();
        var scope = new DisposeScope();
        scope.Defer(last.SetResult);
        scope.Add(Unique.Create(new AsyncProbe(() => _gate.Task)));

        scope.Dispose();

        Assert.False(last.Task.IsCompleted);
        _gate.SetException(new PlannedException());
        await last.Task;
    }

    [Fact]
    public async Task Dispose_DerivedValueThatWaits_ReleasesItsParentAfterIt()
    {
        var parent = Shared.Create(new Probe());
        var (value, expired) = (parent.Value, parent.ToWeak().WhenExpired());
        var child = parent.Derive(_ => new AsyncProbe(() => _gate.Task));
        parent.Dispose();

        child.Dispose();

        Assert.Equal(0, value.Releases);
        _gate.SetResult();
        await expired;
        Assert.Equal(1, value.Releases);
    }

    [Fact]
    public async Task Dispose_AsyncOnlyChainDeeperThanTheStack_ReachesItsEnd()
    {
        var head = Shared.Create<IAsyncDisposable>(Unique.Create(new Probe(onRelease: _gate.SetResult)));
        for (int i = 0; i < 20_000; i++)
        {
            head = Shared.Create<IAsyncDisposable>(head, next => next.DisposeAsync());
        }

        head.Dispose();

        await _gate.Task.WaitAsync(Patience);
    }

    [Fact]
    public async Task GetOrCreate_WhileAnotherCallerCreates_ThrowsAndLeaksNothing()
    {
        var cache = new SharedCache<int, Probe>();
        var made = new TaskCompletionSource<Probe>();
        var probe = new Probe();
        var first = cache.GetOrCreateAsync(1, (_, _) => made.Task);

        var error = Assert.Throws<PlatformNotSupportedException>(() => cache.GetOrCreate(1, _ => new Probe()));
        made.SetResult(probe);
        (await first).Dispose();

        Assert.Contains("GetOrCreateAsync", error.Message);
        Assert.Equal((1, 0), (probe.Releases, cache.Count));
    }

    [Fact]
    public async Task GetOrCreate_WhileTheOldValueIsReleasing_ThrowsAndLeavesTheKeyUsable()
    {
        var cache = new SharedCache<int, AsyncProbe>();
        var old = new AsyncProbe(() => _gate.Task);
        cache.GetOrCreate(1, _ => old).Dispose();

        Assert.Throws<PlatformNotSupportedException>(() => cache.GetOrCreate(1, _ => new AsyncProbe()));
        _gate.SetResult();
        await using var next = await cache.GetOrCreateAsync(1, (_, _) => Task.FromResult(new AsyncProbe()));

        Assert.Equal((1, 1), (old.Releases, next.UseCount));
    }

    private static DisposeScope ScopeOf(IDisposable resource)
    {
        var scope = new DisposeScope();
        scope.Add(resource);
        return scope;
    }
}
