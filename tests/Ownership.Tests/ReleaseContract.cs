using Nito.AsyncEx;

namespace Ownership.Tests;

/// <summary>What release means, for every kind of owner that can be the last.</summary>
public abstract class ReleaseContract
{
    protected abstract IDisposable Own<T>(T value);

    protected abstract IDisposable Own<T>(T value, Action<T> release);

    protected abstract IDisposable Own<T>(T value, Func<T, Task> release);

    private static ValueTask DisposeAsync(IDisposable owner) => ((IAsyncDisposable)owner).DisposeAsync();

    [Fact]
    public async Task Dispose_Repeated_ReleasesOnce()
    {
        var probe = new Probe();
        var owner = Own<object>(probe);
        Assert.Equal(0, probe.Releases);

        owner.Dispose();
        owner.Dispose();
        await DisposeAsync(owner);

        Assert.Equal(1, probe.Releases);
    }

    [Fact]
    public async Task Dispose_ValueWithBothInterfaces_UsesTheMatchingOneOnly()
    {
        DualProbe first = new(), second = new();

        Own(first).Dispose();
        await DisposeAsync(Own(second));

        Assert.Equal(["sync"], first.Calls);
        Assert.Equal(["async"], second.Calls);
    }

    [Fact]
    public async Task Dispose_WithAction_RunsItAndNothingElse()
    {
        DualProbe value = new();
        Task Later(DualProbe probe) => Task.Run(() => probe.Calls.Add("task"));

        Own(value, probe => probe.Calls.Add("action")).Dispose();
        await DisposeAsync(Own(value, probe => probe.Calls.Add("action")));
        Own(value, Later).Dispose();
        await DisposeAsync(Own(value, Later));

        Assert.Equal(["action", "action", "task", "task"], value.Calls);
    }

    [Fact]
    public async Task Dispose_Struct_IsReleasedByItsInterface()
    {
        int releases = 0;

        Own(new StructResource(() => releases++)).Dispose();
        await DisposeAsync(Own(new AsyncStructResource(() => releases++)));
        Own(42).Dispose();
        Own(40, number => { releases += number; }).Dispose();

        Assert.Equal(42, releases);
    }

    [Fact]
    public async Task DisposeAsync_SyncOnlyValue_CallsDispose()
    {
        var probe = new Probe();
        await DisposeAsync(Own(probe));
        Assert.Equal(1, probe.Releases);
    }

    [Fact]
    public async Task DisposeAsync_SlowRelease_EndsWithIt()
    {
        var gate = Gate();
        var probe = new AsyncProbe(() => gate.Task);

        Task disposal = DisposeAsync(Own(probe)).AsTask();
        Assert.False(disposal.IsCompleted);
        gate.SetResult();
        await disposal;

        Assert.Equal(1, probe.Releases);
    }

    [Fact]
    public void Dispose_AsyncOnlyUnderSingleThreadedContext_Finishes() => OnNewThread(() => AsyncContext.Run(() =>
    {
        var context = SynchronizationContext.Current;
        var probe = new AsyncProbe(async () => await Task.Delay(1));

        Own(probe).Dispose();

        Assert.Equal(1, probe.Releases);
        Assert.Same(context, SynchronizationContext.Current);
    }));

    [Fact]
    public async Task Dispose_AsyncOnlyUnderExclusiveScheduler_Finishes()
    {
        var probe = new AsyncProbe(async () => await Task.Yield());
        var exclusive = new TaskFactory(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);

        await exclusive.StartNew(() => Own(probe).Dispose()).WaitAsync(Patience);

        Assert.Equal(1, probe.Releases);
    }

    [Fact]
    public async Task Dispose_ReleaseThrows_ReachesTheCallerOnce()
    {
        var probe = new Probe(onRelease: () => throw new PlannedException());
        var failing = new AsyncProbe(() => throw new PlannedException());
        IDisposable first = Own(probe), second = Own(failing);

        Assert.Throws<PlannedException>(first.Dispose);
        Assert.Throws<PlannedException>(second.Dispose);
        first.Dispose();
        second.Dispose();
        Assert.Equal(1, probe.Releases);

        ValueTask faulted = DisposeAsync(Own(probe));
        await Assert.ThrowsAsync<PlannedException>(() => faulted.AsTask());
        await Assert.ThrowsAsync<PlannedException>(() => DisposeAsync(Own(failing)).AsTask());
    }

    [Fact]
    public void Dispose_ActionReturnsNullTask_SaysSo()
    {
        var error = Assert.Throws<InvalidOperationException>(Own("text", _ => (Task)null).Dispose);
        Assert.Contains("returned null", error.Message);
    }

    [Fact]
    public void Dispose_FromInsideTheRelease_DoesNothing()
    {
        IDisposable owner = null;
        var probe = new Probe(onRelease: () => owner.Dispose());
        owner = Own(probe);

        OnNewThread(owner.Dispose);

        Assert.Equal(1, probe.Releases);
    }

    [Fact]
    public void Dispose_SpentHandle_KeepsNeitherValueNorAction()
    {
        IDisposable owner = null;
        WeakReference action = null;
        var value = Watch(() =>
        {
            var probe = new Probe();
            Action<Probe> release = _ => probe.Dispose();
            action = new WeakReference(release);
            owner = Own(probe, release);
            return probe;
        });
        Assert.True(IsReachable(value));

        OnNewThread(owner.Dispose);

        Assert.False(IsReachable(value));
        Assert.False(action.IsAlive);
        GC.KeepAlive(owner);
    }

    [Fact]
    public void Collected_WhileAlive_ReleasesNothing()
    {
        var probe = new Probe();
        Assert.False(IsReachable(Watch(() => Own(probe))));
        Assert.Equal(0, probe.Releases);
    }

    [Fact]
    public void Create_NullArgument_TakesNothing()
    {
        var probe = new Probe();

        AssertNullArgument("value", () => Own<Probe>(null));
        AssertNullArgument("value", () => Own<Probe>(null, _ => { }));
        AssertNullArgument("value", () => Own<Probe>(null, _ => Task.CompletedTask));
        AssertNullArgument("release", () => Own(probe, (Action<Probe>)null));
        AssertNullArgument("release", () => Own(probe, (Func<Probe, Task>)null));

        Assert.Equal(0, probe.Releases);
    }

    private readonly struct StructResource(Action release) : IDisposable
    {
        public void Dispose() => release();
    }

    private readonly struct AsyncStructResource(Action release) : IAsyncDisposable
    {
        public ValueTask DisposeAsync()
        {
            release();
            return default;
        }
    }
}
