namespace Ownership.Tests.Caching;

public class SharedCacheTests
{
    private readonly SharedCache<string, Probe> _cache = new(StringComparer.OrdinalIgnoreCase);

    [Fact]
    public async Task TryGet_WhileAValueThatNobodyWaitedForIsReleased_DoesNotFindIt()
    {
        TaskCompletionSource<Probe> made = new();
        TaskCompletionSource<bool> wasFound = new();
        using var giveUp = new CancellationTokenSource();
        var wait = _cache.GetOrCreateAsync("a", (_, _) => made.Task, giveUp.Token).AsTask();
        giveUp.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => wait);

        made.SetResult(new Probe(onRelease: () => wasFound.SetResult(_cache.TryGet("a", out _))));

        Assert.False(await wasFound.Task);
    }

    [Fact]
    public void GetOrCreate_ComparerThrows_LeavesTheCacheUsable()
    {
        var cache = new SharedCache<string, Probe>(new RefusesBlankKeys());

        Assert.Throws<ArgumentException>(() => cache.GetOrCreate("", key => new Probe(key)));
        using var next = cache.GetOrCreate("a", key => new Probe(key));

        Assert.Equal(1, cache.Count);
    }

    [Fact]
    public void GetOrCreate_WhileHeld_SharesOneValue()
    {
        var first = _cache.GetOrCreate("a", Make);
        var second = _cache.GetOrCreate("A", Fail);
        Assert.True(_cache.TryGet("a", out var third));
        var probe = first.Value;
        Assert.Equal((3, 1, probe), (first.UseCount, _cache.Count, third.Value));

        new[] { first, second, third }.DisposeAll();

        Assert.Equal((1, 0, false), (probe.Releases, _cache.Count, _cache.TryGet("a", out _)));
        Assert.NotSame(probe, _cache.GetOrCreate("a", Make).Value);
    }

    [Fact]
    public void SoleOwner_OfACachedValue_CannotTakeItOut()
    {
        var value = _cache.GetOrCreate("a", Make);
        var original = value.Value;

        Assert.False(value.TryMoveToUnique(out _));
        var copy = Shared.MakeExclusive(ref value, _ => new Probe("copy"));
        value.Dispose();

        Assert.Equal((1, 1, 0), (original.Releases, copy.Releases, _cache.Count));
    }

    [Fact]
    public async Task GetOrCreate_BadFactoryOrArgument_KeepsNothing()
    {
        AssertNullArgument("key", () => _cache.GetOrCreate(null, Make));
        AssertNullArgument("key", () => _cache.TryGet(null, out _));
        AssertNullArgument("create", () => _cache.GetOrCreate("a", null));
        Assert.Throws<PlannedException>(() => _cache.GetOrCreate("a", Fail));
        Assert.Throws<InvalidOperationException>(() => _cache.GetOrCreate("a", _ => null));
        await Assert.ThrowsAsync<ArgumentNullException>(() => GetAsync("a", null));
        await Assert.ThrowsAsync<PlannedException>(() => GetAsync("a", (_, _) => throw new PlannedException()));
        await Assert.ThrowsAsync<InvalidOperationException>(() => GetAsync("a", (_, _) => null));
        await Assert.ThrowsAsync<InvalidOperationException>(
            () => GetAsync("a", (_, _) => Task.FromResult<Probe>(null)));

        Assert.Equal(0, _cache.Count);
        Assert.Equal("a", _cache.GetOrCreate("a", Make).Value.Name);
    }

    [Fact]
    public async Task GetOrCreateAsync_RacingCallers_ShareOneCallAndBlockNoOtherKey()
    {
        var made = new TaskCompletionSource<Probe>();
        Task<Shared<Probe>> first = GetAsync("a", (_, _) => made.Task), second = GetAsync("a", (_, _) => null);

        using var other = _cache.GetOrCreate("b", Make);
        Assert.Equal((1, false), (_cache.Count, _cache.TryGet("a", out _)));
        made.SetResult(new Probe());
        (await first).Dispose();

        Assert.Equal((1, 0), ((await second).UseCount, (await second).Value.Releases));
    }

    [Fact]
    public async Task GetOrCreateAsync_FactoryFails_AllWaitersSeeIt()
    {
        var made = new TaskCompletionSource<Probe>();
        Task first = GetAsync("a", (_, _) => made.Task), second = GetAsync("a", (_, _) => null);

        made.SetException(new PlannedException());

        await Assert.ThrowsAsync<PlannedException>(() => first);
        await Assert.ThrowsAsync<PlannedException>(() => second);
    }

    [Fact]
    public async Task GetOrCreateAsync_CreatorCancels_OthersGoOn()
    {
        var made = new TaskCompletionSource<Probe>();
        using var cancel = new CancellationTokenSource();
        Task<Shared<Probe>> first = GetAsync("a", (_, token) => made.Task.WaitAsync(token), cancel.Token);
        Task<Shared<Probe>> second = GetAsync("a", (_, _) => null);

        cancel.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        made.SetResult(new Probe());

        Assert.Equal(1, (await second).UseCount);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => GetAsync("a", (_, _) => null, cancel.Token));
    }

    [Fact]
    public async Task GetOrCreateAsync_FactoryUsesItsCallersToken_OthersTryAgain()
    {
        using var cancel = new CancellationTokenSource();
        var never = new TaskCompletionSource<Probe>();
        Task first = GetAsync("a", (_, _) => never.Task.WaitAsync(cancel.Token), cancel.Token);
        Task<Shared<Probe>> second = GetAsync("a", (_, _) => Task.FromResult(new Probe("second")));

        cancel.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        Assert.Equal("second", (await second).Value.Name);
    }

    [Fact]
    public async Task GetOrCreate_FactoryIsCancelled_OthersTryAgain()
    {
        Task<Shared<Probe>> other = null;

        Assert.Throws<OperationCanceledException>(() => _cache.GetOrCreate("a", key =>
        {
            other = GetAsync(key, (_, _) => Task.FromResult(new Probe("second")));
            throw new OperationCanceledException();
        }));

        Assert.Equal("second", (await other).Value.Name);
    }

    [Theory]
    [InlineData("bare", true)]
    [InlineData("as HttpClient times out", true)]
    [InlineData("by its caller's token", false)]
    public async Task GetOrCreate_FactorysTaskIsCancelled_FailsAllUnlessItsCallerDidIt(string how, bool failsAll)
    {
        Task cancelled = Task.FromCanceled(new CancellationToken(canceled: true));
        Exception failure = how == "bare" ? new TaskCanceledException()
            : failsAll ? new TaskCanceledException("Timed out.", new TimeoutException())
            : new TaskCanceledException(cancelled);
        Task other = null;

        Assert.Throws<TaskCanceledException>(() => _cache.GetOrCreate("a", key =>
        {
            other = GetAsync(key, (_, _) => Task.FromResult(new Probe()));
            throw failure;
        }));

        Assert.Equal(failsAll, await Record.ExceptionAsync(() => other) is OperationCanceledException);
        Assert.Equal(failsAll ? 0 : 1, _cache.Count);
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public async Task GetOrCreate_ATokenCancelsTheFactory_FailsAllIfItWasTheFactorysOwn(bool isOwn, bool waitsForTask)
    {
        using var callers = new CancellationTokenSource();
        Task other = null;

        Assert.ThrowsAny<OperationCanceledException>(() => _cache.GetOrCreate("a", key =>
        {
            other = GetAsync(key, (_, _) => Task.FromResult(new Probe()));
            using var own = new CancellationTokenSource();
            CancellationTokenSource source = isOwn ? own : callers;
            source.Cancel();
            (waitsForTask ? Task.Delay(Patience, source.Token) : Task.CompletedTask).GetAwaiter().GetResult();
            source.Token.ThrowIfCancellationRequested();
            return null;
        }));

        Assert.Equal(isOwn, await Record.ExceptionAsync(() => other) is OperationCanceledException);
        Assert.Equal(isOwn ? 0 : 1, _cache.Count);
    }

    [Fact]
    public async Task GetOrCreateAsync_FactorysCancelCallbackThrows_TheCallerIsOnlyCancelled()
    {
        using var cancel = new CancellationTokenSource();
        Task get = GetAsync(
            "a",
            (_, token) =>
            {
                token.Register(() => throw new PlannedException());
                return new TaskCompletionSource<Probe>().Task;
            },
            cancel.Token);

        cancel.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => get);
    }

    [Theory]
    [InlineData("nobody comes")]
    [InlineData("late caller, factory succeeds")]
    [InlineData("late caller, factory gives up")]
    public async Task GetOrCreateAsync_AllCancel_TellsTheFactoryAndLeaksNothing(string story)
    {
        var made = new TaskCompletionSource<Probe>();
        var released = Gate();
        using var cancel = new CancellationTokenSource();
        CancellationToken factoryToken = default;
        Task first = GetAsync("a", (_, token) => (factoryToken = token).CanBeCanceled ? made.Task : null, cancel.Token);
        cancel.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        Assert.True(factoryToken.IsCancellationRequested);

        bool givesUp = story.EndsWith("gives up", StringComparison.Ordinal);
        var late = story == "nobody comes"
            ? null
            : GetAsync("a", (_, _) => Task.FromResult(new Probe("second", givesUp ? released.SetResult : null)));
        Assert.True(givesUp ? made.TrySetCanceled() : made.TrySetResult(new Probe("first", released.SetResult)));

        if (late is not null)
        {
            using var value = await late;
            Assert.Equal("second", value.Value.Name);
        }

        await released.Task.WaitAsync(Patience);
    }

    [Fact]
    public async Task GetOrCreateAsync_OldValueStillReleasing_WaitsForIt()
    {
        var cache = new SharedCache<int, AsyncProbe>();
        var gate = Gate();
        var old = new AsyncProbe(() => gate.Task);
        Task disposal = cache.GetOrCreate(1, _ => old).DisposeAsync().AsTask();
        using var cancel = new CancellationTokenSource();

        Task impatient = cache.GetOrCreateAsync(1, (_, _) => null, cancel.Token).AsTask();
        Task next =
            cache.GetOrCreateAsync(1, (_, _) => Task.FromResult(old.Releases == 1 ? new AsyncProbe() : null)).AsTask();
        cancel.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => impatient);
        Assert.Equal((false, false), (next.IsCompleted, cache.TryGet(1, out _)));
        gate.SetResult();

        await Task.WhenAll(disposal, next).WaitAsync(Patience);
    }

    [Fact]
    public async Task Release_OfACachedValue_FollowsItsInterfacesAndFreesTheKey()
    {
        var cache = new SharedCache<int, object>();
        DualProbe dual = new();
        AsyncProbe asyncOnly = new();

        cache.GetOrCreate(1, _ => dual).Dispose();
        await cache.GetOrCreate(1, _ => dual).DisposeAsync();
        cache.GetOrCreate(1, _ => asyncOnly).Dispose();
        var failing = cache.GetOrCreate(1, _ => new Probe(onRelease: () => throw new PlannedException()));
        await Assert.ThrowsAsync<PlannedException>(() => failing.DisposeAsync().AsTask());

        Assert.Equal(["sync", "async"], dual.Calls);
        Assert.Equal((1, 0), (asyncOnly.Releases, cache.Count));
    }

    [Fact]
    public void GetOrCreate_ValueThatKnowsItsCount_IsBoundOnceOnly()
    {
        var cache = new SharedCache<int, SelfAware>();
        using var first = cache.GetOrCreate(1, _ => new SelfAware());

        Assert.Throws<InvalidOperationException>(() => cache.GetOrCreate(2, _ => first.Value));

        using var again = first.Value.Share();
        Assert.Equal((2, 1, 0), (again.UseCount, cache.Count, first.Value.Releases));
        Assert.NotSame(first.Value, cache.GetOrCreate(2, _ => new SelfAware()).Value);
    }

    [Fact]
    public void Weak_OfAReleasedValue_KeepsNeitherKeyNorReleaseAction()
    {
        Shared<Probe> spent = null;
        Weak<Probe> weak = null;
        WeakReference both = Watch(() =>
        {
            object key = new();
            spent = new SharedCache<object, Probe>(null, _ => GC.KeepAlive(key)).GetOrCreate(key, _ => new Probe());
            weak = spent.ToWeak();
            spent.Dispose();
            return key;
        });

        Assert.False(IsReachable(both));
        Assert.Equal((true, false), (weak.IsExpired, spent.IsAlive));
    }

    private static Probe Make(string key) => new(key);

    private static Probe Fail(string key) => throw new PlannedException(key);

    private Task<Shared<Probe>> GetAsync(
        string key,
        Func<string, CancellationToken, Task<Probe>> create,
        CancellationToken cancellationToken = default) =>
        _cache.GetOrCreateAsync(key, create, cancellationToken).AsTask().WaitAsync(Patience, CancellationToken.None);

    private sealed class RefusesBlankKeys : IEqualityComparer<string>
    {
        public bool Equals(string x, string y) => x == y;

        public int GetHashCode(string obj) => obj.Length > 0 ? obj.Length : throw new ArgumentException("Blank.");
    }
}
