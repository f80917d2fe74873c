using Ownership.Diagnostics;

namespace Ownership.Tests;

/// <summary>What holds for UseAsync, on a handle and on a slot.</summary>
public abstract class UseAsyncContract : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();

    protected abstract IDisposable Source<T>(Shared<T> handle);

    protected abstract Task Use<T>(IDisposable source, Func<T, Task> work);

    protected abstract Task<TResult> Use<T, TResult>(IDisposable source, Func<T, Task<TResult>> work);

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }
    }

    [Fact]
    public async Task UseAsync_SourceDisposedMeanwhile_ReleasesWhenTheWorkEnds()
    {
        var gate = Gate();
        var value = new DualProbe();
        var source = Source(Shared.Create(value));
        Task work = Use<DualProbe>(source, _ => gate.Task);
        Task<int> calls = Use(source, async (DualProbe probe) =>
        {
            await work;
            return probe.Calls.Count;
        });

        source.Dispose();
        gate.SetResult();

        Assert.Equal(0, await calls);
        Assert.Equal(["async"], value.Calls);
    }

    [Fact]
    public async Task UseAsync_WorkFails_GivesUpItsShare()
    {
        var value = new Probe();
        var source = Source(Shared.Create(value));

        Task thrown = Use<Probe>(source, _ => throw new PlannedException());
        Task cancelled = Use(source, (Probe _) => Task.FromCanceled<int>(new CancellationToken(canceled: true)));
        await Assert.ThrowsAsync<InvalidOperationException>(() => Use<Probe>(source, _ => null));
        await Assert.ThrowsAsync<InvalidOperationException>(() => Use<Probe, int>(source, _ => null));
        await Assert.ThrowsAsync<PlannedException>(() => thrown);
        AssertNullArgument("work", () => Use<Probe>(source, null));
        AssertNullArgument("work", () => Use<Probe, int>(source, null));
        source.Dispose();

        Assert.Equal((true, 1), (cancelled.IsCanceled, value.Releases));
        AssertSpent("disposed", () => Use<Probe>(source, _ => Task.CompletedTask));
    }

    [Fact]
    public async Task UseAsync_ReleaseThrows_DisposesTheOwnerThatTheWorkMade()
    {
        var result = new Probe();
        var source = Source(Shared.Create(new Probe(onRelease: () => throw new PlannedException())));

        await Assert.ThrowsAsync<PlannedException>(() => Use(source, (Probe _) =>
        {
            source.Dispose();
            return Task.FromResult(Unique.Create(result));
        }));

        Assert.Equal(1, result.Releases);
    }
}

public class SharedUseAsyncTests : UseAsyncContract
{
    protected override IDisposable Source<T>(Shared<T> handle) => handle;

    protected override Task Use<T>(IDisposable source, Func<T, Task> work) => ((Shared<T>)source).UseAsync(work);

    protected override Task<TResult> Use<T, TResult>(IDisposable source, Func<T, Task<TResult>> work) =>
        ((Shared<T>)source).UseAsync(work);
}

public class SlotUseAsyncTests : UseAsyncContract
{
    protected override IDisposable Source<T>(Shared<T> handle) => new AtomicShared<T>(handle);

    protected override Task Use<T>(IDisposable source, Func<T, Task> work) => ((AtomicShared<T>)source).UseAsync(work);

    protected override Task<TResult> Use<T, TResult>(IDisposable source, Func<T, Task<TResult>> work) =>
        ((AtomicShared<T>)source).UseAsync(work);

    [Fact]
    public void UseAsync_Empty_SaysSo()
    {
        using var slot = new AtomicShared<Probe>();

        var error = Assert.Throws<InvalidOperationException>(() => { _ = slot.UseAsync(_ => Task.CompletedTask); });

        Assert.Contains("is empty", error.Message);
    }
}
