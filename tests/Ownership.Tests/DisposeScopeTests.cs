namespace Ownership.Tests;

public class DisposeScopeTests
{
    private readonly List<string> _log = [];

    [Theory]
    [InlineData(false, "sync")]
    [InlineData(true, "async")]
    public async Task Dispose_Everything_RunsOnceInReverse(bool isAsync, string dualCall)
    {
        var scope = new DisposeScope();
        var handle = Unique.Create(Logged("handle"));
        Assert.Same(handle, scope.Add(handle));
        var dual = scope.Add(new DualProbe());
        scope.Defer(() => _log.Add("action"));
        scope.Defer(() => Task.Run(() => _log.Add("task")));
        scope.Add(Logged("plain"));
        scope.Defer(scope.Dispose);
        Assert.Equal((true, "DisposeScope(Count = 6)"), (handle.IsAlive, scope.ToString()));

        await End(scope, isAsync);
        await End(scope, isAsync);

        Assert.Equal(["plain", "task", "action", "handle"], _log);
        Assert.Equal([dualCall], dual.Calls);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dispose_Failures_AllRunAndAreRethrown(bool isAsync)
    {
        DisposeScope one = new(), two = new();
        one.Add(Logged("first"));
        one.Defer(new Action(() => throw new PlannedException("only")));
        two.Defer(() => Task.FromException(new PlannedException("a")));
        two.Add(Logged("second"));
        two.Add(new Probe(onRelease: () => throw new PlannedException("b")));

        await Assert.ThrowsAsync<PlannedException>(() => End(one, isAsync));
        var several = await Assert.ThrowsAsync<AggregateException>(() => End(two, isAsync));

        Assert.Equal(["b", "a"], several.InnerExceptions.Select(failure => failure.Message));
        Assert.Equal(["first", "second"], _log);
    }

    [Fact]
    public void Move_Alive_HandsEverythingOn()
    {
        var scope = new DisposeScope();
        scope.Add(Logged("kept"));

        var moved = scope.Move();
        scope.Dispose();
        Assert.Empty(_log);
        moved.Dispose();

        Assert.Equal(["kept"], _log);
        AssertSpent("moved", () => scope.Move());
        Assert.Equal("DisposeScope(moved)", scope.ToString());
    }

    [Fact]
    public void Add_SpentScope_ReleasesThenThrows()
    {
        var scope = new DisposeScope();
        scope.Dispose();

        AssertSpent("disposed", () => scope.Add(Logged("resource")));
        AssertSpent("disposed", () => scope.Defer(() => _log.Add("action")));
        AssertSpent("disposed", () => scope.Defer(() => Task.Run(() => _log.Add("task"))));

        Assert.Equal(["resource", "action", "task"], _log);
    }

    [Fact]
    public void Add_Null_Throws()
    {
        using var scope = new DisposeScope();
        AssertNullArgument("resource", () => scope.Add<Probe>(null));
        AssertNullArgument("action", () => scope.Defer((Action)null));
        AssertNullArgument("action", () => scope.Defer((Func<Task>)null));
    }

    [Fact]
    public void DisposeEarly_Held_ReleasesItNowAndKeepsTheOrderOfTheRest()
    {
        var scope = new DisposeScope();
        Probe[] probes = [.. Enumerable.Range(0, 10).Select(i => scope.Add(Logged($"{i}")))];

        Assert.All(new[] { 3, 0, 9, 5, 6, 1, 8 }, i => Assert.True(scope.DisposeEarly(probes[i])));
        scope.Add(Logged("late"));
        Assert.False(scope.DisposeEarly(probes[3]) || scope.DisposeEarly(Logged("stranger")));
        Assert.Equal("DisposeScope(Count = 4)", scope.ToString());
        scope.Dispose();

        Assert.False(scope.DisposeEarly(probes[2]));
        Assert.Equal(["3", "0", "9", "5", "6", "1", "8", "late", "7", "4", "2"], _log);
        AssertNullArgument("resource", () => scope.DisposeEarly(null));
    }

    [Fact]
    public void DisposeEarly_EqualObjectsOrStructs_GoesByIdentityOrEquality()
    {
        using var scope = new DisposeScope();
        using var source = new CancellationTokenSource();
        var kept = scope.Add(new Alike(_log));
        var registration = scope.Add(source.Token.Register(() => _log.Add("cancelled")));
        scope.Add(kept);

        Assert.False(scope.DisposeEarly(new Alike(_log)));
        Assert.True(scope.DisposeEarly(registration) && scope.DisposeEarly(kept) && scope.DisposeEarly(kept));
        source.Cancel();

        Assert.False(scope.DisposeEarly(kept));
        Assert.Equal(["alike", "alike"], _log);
    }

    [Fact]
    public void DisposeEarly_ReleaseThrowsOrUsesTheScope_ForgetsItAllTheSame()
    {
        using var scope = new DisposeScope();
        var other = scope.Add(Logged("other"));
        var failing = scope.Add(new Probe(onRelease: () =>
        {
            scope.DisposeEarly(other);
            throw new PlannedException();
        }));

        Assert.Throws<PlannedException>(() => scope.DisposeEarly(failing));

        Assert.Equal((1, 1, "DisposeScope(Count = 0)"), (other.Releases, failing.Releases, scope.ToString()));
    }

    private static async Task End(DisposeScope scope, bool isAsync)
    {
        if (isAsync)
        {
            await scope.DisposeAsync();
        }
        else
        {
            scope.Dispose();
        }
    }

    private Probe Logged(string name) => new(name, () => _log.Add(name));

    private sealed record Alike(List<string> Log) : IDisposable
    {
        public void Dispose() => Log.Add("alike");
    }
}
