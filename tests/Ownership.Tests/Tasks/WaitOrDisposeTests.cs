using static Ownership.Tests.Tasks.Openings;

namespace Ownership.Tests.Tasks;

public class WaitOrDisposeTests : LeakFree
{
    private readonly Probe _probe = new();
    private readonly TaskCompletionSource<Unique<Probe>> _opening = Opening();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(-1.5)]
    public async Task WaitOrDisposeAsync_LockGrantedAfterTheTimeout_FreesIt(double milliseconds)
    {
        using var gate = new SemaphoreSlim(0, 1);
        async Task<Unique<SemaphoreSlim>> LockAsync()
        {
            await gate.WaitAsync();
            return Unique.Create(gate, held => { held.Release(); });
        }

        await Assert.ThrowsAsync<TimeoutException>(async () =>
        {
            using var held = await LockAsync().WaitOrDisposeAsync(TimeSpan.FromMilliseconds(milliseconds));
        });
        gate.Release();

        using var next = await LockAsync().WaitOrDisposeAsync(Patience);
        Assert.Equal(0, gate.CurrentCount);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(120_000)]
    [InlineData(uint.MaxValue - 1)]
    public async Task WaitOrDisposeAsync_ResultInTime_IsTheCallersEvenAfterACancel(double milliseconds)
    {
        using var source = new CancellationTokenSource();
        var wait = _opening.Task.WaitOrDisposeAsync(TimeSpan.FromMilliseconds(milliseconds), source.Token);

        _opening.SetResult(Unique.Create(_probe));
        source.Cancel();

        using var owner = await wait;
        Assert.Equal((_probe, 0), (owner.Value, _probe.Releases));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task WaitOrDisposeAsync_Cancelled_NamesTheTokenAndDisposesTheResult(bool isCancelledBefore)
    {
        using var source = new CancellationTokenSource();
        CancellationToken token = isCancelledBefore ? new(canceled: true) : source.Token;
        var wait = _opening.Task.WaitOrDisposeAsync(token);

        source.Cancel();
        _opening.SetResult(Unique.Create(_probe));

        Assert.Equal(token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => wait)).CancellationToken);
        Assert.Equal((true, 1), (wait.IsCanceled, _probe.Releases));
    }

    [Fact]
    public async Task WaitOrDisposeAsync_TaskHasEnded_IgnoresBothLimits()
    {
        using var owner = await Opened(_probe).WaitOrDisposeAsync(TimeSpan.Zero, new(canceled: true));

        Assert.Same(_probe, owner.Value);
    }

    [Fact]
    public async Task WaitOrDisposeAsync_TaskFailsOrIsCancelled_EndsAsItDid()
    {
        var cancelled = Opening();
        var token = new CancellationToken(canceled: true);
        Task first = _opening.Task.WaitOrDisposeAsync(Patience), second = cancelled.Task.WaitOrDisposeAsync(Patience);

        _opening.SetException([new PlannedException("a"), new PlannedException("b")]);
        cancelled.TrySetCanceled(token);

        await Assert.ThrowsAsync<PlannedException>(() => first);
        Assert.Equal(["a", "b"], FailuresOf(first));
        Assert.Equal(token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second)).CancellationToken);
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(uint.MaxValue)]
    public void WaitOrDisposeAsync_BadTimeout_ThrowsAndDisposesTheResult(double milliseconds)
    {
        Assert.Throws<ArgumentOutOfRangeException>(
            "timeout", () => { _ = _opening.Task.WaitOrDisposeAsync(TimeSpan.FromMilliseconds(milliseconds)); });
        _opening.SetResult(Unique.Create(_probe));

        Assert.Equal(1, _probe.Releases);
    }

    [Fact]
    public void WaitOrDisposeAsync_Ended_IsNotKeptByItsTokenOrTimer()
    {
        using var longLived = new CancellationTokenSource();
        WeakReference result = Watch(() =>
        {
            var opening = new TaskCompletionSource<Probe>();
            Task<Probe> wait = opening.Task.WaitOrDisposeAsync(TimeSpan.FromDays(1), longLived.Token);
            opening.SetResult(new Probe());
            return wait.Result;
        });

        // The timer's continuation may still be in the pool's queue.
        Assert.True(SpinWait.SpinUntil(() => !IsReachable(result), Patience));
    }

    [Fact]
    public void EveryMember_NullArgument_Throws()
    {
        Task<Probe> none = null;

        AssertNullArgument("task", () => none.WaitOrDisposeAsync(CancellationToken.None));
        AssertNullArgument("task", () => none.WaitOrDisposeAsync(Patience));
        AssertNullArgument("task", () => none.DisposeResult());
        AssertNullArgument("tasks", () => OwnerTasks.WhenAll((Task<Probe>[])null));
        AssertNullArgument("tasks", () => OwnerTasks.WhenAll((IEnumerable<Task<Probe>>)null));
        AssertNullArgument("tasks", () => OwnerTasks.WhenAny((Task<Probe>[])null));
        AssertNullArgument("tasks", () => OwnerTasks.WhenAny((IEnumerable<Task<Probe>>)null));
    }
}
