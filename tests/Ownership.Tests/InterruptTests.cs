using Ownership.Diagnostics;

namespace Ownership.Tests;

[Collection(nameof(Alone))]
public class InterruptTests
{
    private readonly List<string> _order = [];

    [Theory]
    [InlineData("alone", 20_000)]
    [InlineData("audit", 60)]
    [InlineData("monitor", 60)]
    public void Handles_OnBusyThreadsWithAnInterruptPending_LoseNoShare(string watcher, int rounds)
    {
        using var audit = watcher == "audit" ? OwnershipAudit.Start() : null;
        using var scope = new DisposeScope();
        if (watcher == "monitor")
        {
            LeakMonitor.Enable(sampleOneIn: 1);
            scope.Defer(LeakMonitor.Disable);
        }

        var probe = new Probe();
        var owner = Shared.Create(probe);
        var slot = new AtomicShared<Probe>(owner.Clone());
        Weak<Probe> weak = owner.ToWeak();

        InterruptedOnFourThreads(rounds, () =>
        {
            owner.Clone().Move().Dispose();
            weak.Lock().Dispose();
            slot.Load().Dispose();
            slot.Store(owner.Clone());
            slot.Lease().Dispose();
            owner.Lease().Dispose();
            Assert.False(owner.UseCount < 2 || owner.TryMoveToUnique(out _));
            Unique.Create(new Probe()).MoveToShared().Dispose();
        });

        slot.Dispose();
        Assert.Equal(1, owner.UseCount);
        owner.Dispose();
        Assert.Equal(1, probe.Releases);
        audit?.AssertNoLeaks();
    }

    [Fact]
    public void Dispose_OfAFailingReleaseOnBusyThreadsWithAnInterruptPending_ThrowsThatFailure()
    {
        using var parent = Shared.Create(new Probe());
        void Fail() => Assert.Throws<PlannedException>(
            parent.Derive(_ => new Probe(onRelease: () => throw new PlannedException())).Dispose);
        Fail();

        InterruptedOnFourThreads(rounds: 500, Fail);
    }

    [Fact]
    public void WhenExpired_CancelledOnBusyThreadsWithAnInterruptPending_IsCancelled()
    {
        using var owner = Shared.Create(new Probe());
        Weak<Probe> weak = owner.ToWeak();

        InterruptedOnFourThreads(
            rounds: 500, () => Assert.True(weak.WhenExpired(new CancellationToken(canceled: true)).IsCanceled));
    }

    [Fact]
    public void Dispose_OfAnAwaitedValueOnAUIThread_LetsNoMessageIn() => Interrupted(() =>
    {
        var context = new PumpingContext();
        var owner = Shared.Create(new Probe());
        Task expired = owner.ToWeak().WhenExpired();
        SynchronizationContext.SetSynchronizationContext(context);

        owner.Dispose();

        SynchronizationContext.SetSynchronizationContext(null);
        Assert.True(expired.IsCompleted && !context.HasPumped);
    });

    [Fact]
    public async Task Dispose_WithAnInterruptPendingWhileWaitsComeAndGo_WakesEveryWaiter()
    {
        for (int round = 0; round < 100; round++)
        {
            var owner = Shared.Create(new Probe());
            Weak<Probe> weak = owner.ToWeak();
            using var never = new CancellationTokenSource();
            Task[] waits = [weak.WhenExpired(), weak.WhenExpired(never.Token)];
            TaskCompletionSource churning = Gate();
            Task churn = Task.Run(() =>
            {
                for (int i = 0; i < 500 && !weak.IsExpired; i++)
                {
                    using var source = new CancellationTokenSource();
                    _ = weak.WhenExpired(source.Token);
                    source.Cancel();
                    churning.TrySetResult();
                }
            });
            await churning.Task;

            Interrupted(owner.Dispose);

            await Task.WhenAll([.. waits, churn]).WaitAsync(Patience);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Dispose_OfADerivedValueInterruptedAsItBlocks_ReleasesTheChildFirst(bool isAlreadyPending)
    {
        var parent = Shared.Create(new Probe(onRelease: () => _order.Add("parent")));
        var child = parent.Derive(_ => InterruptingRelease("child"));
        parent.Dispose();

        Interrupted(child.Dispose, isAlreadyPending);

        Assert.Equal(["child", "parent"], _order);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Dispose_OfAScopeInterruptedAsItBlocks_KeepsItsOrder(bool isAlreadyPending)
    {
        var scope = new DisposeScope();
        scope.Defer(() => _order.Add("first"));
        scope.Add(Unique.Create(InterruptingRelease("second")));
        scope.Defer(() => InterruptingRelease("third").DisposeAsync().AsTask());

        Interrupted(scope.Dispose, isAlreadyPending);

        Assert.Equal(["third", "second", "first"], _order);
    }

    [Fact]
    public void Dispose_InterruptedAsItBlocksOnAReleaseThatFails_ThrowsThatFailure()
    {
        var owner = Shared.Create(InterruptingRelease("value", new PlannedException()));

        Interrupted(() => Assert.Throws<PlannedException>(owner.Dispose), isAlreadyPending: false);

        Assert.Equal(["value"], _order);
    }

    /// <summary>Runs work on a thread of its own, which must have an interrupt pending afterwards.</summary>
    private static void Interrupted(Action work, bool isAlreadyPending = true) => OnNewThread(() =>
    {
        if (isAlreadyPending)
        {
            Thread.CurrentThread.Interrupt();
        }

        work();
        AssertInterruptIsPending();
    });

    private static void InterruptedOnFourThreads(int rounds, Action work)
    {
        Task[] threads = [.. Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(
            () => Interrupted(() =>
            {
                for (int i = 0; i < rounds; i++)
                {
                    work();
                }
            }),
            TaskCreationOptions.LongRunning))];
        Task.WaitAll(threads);
    }

    // Outside a lambda, whose first call could wait for the runtime and so take the interrupt.
    private static void AssertInterruptIsPending()
    {
        try
        {
            Thread.Sleep(1);
        }
        catch (ThreadInterruptedException)
        {
            return;
        }

        Assert.Fail("The interrupt was lost.");
    }

    /// <summary>Interrupts the thread that disposes it, gives that thread time to go wrong, and then ends.</summary>
    private AsyncProbe InterruptingRelease(string name, Exception failure = null) => new(() =>
    {
        Thread disposer = Thread.CurrentThread;
        TaskCompletionSource ended = Gate();
        bool isPending = Record.Exception(() => Thread.Sleep(0)) is ThreadInterruptedException;
        new Thread(() =>
        {
            Thread.Sleep(20);
            disposer.Interrupt();
            Thread.Sleep(50);
            _order.Add(name);
            _ = failure is null ? ended.TrySetResult() : ended.TrySetException(failure);
        }).Start();
        if (isPending)
        {
            disposer.Interrupt();
        }

        return ended.Task;
    });

    private sealed class PumpingContext : SynchronizationContext
    {
        public PumpingContext() => SetWaitNotificationRequired();

        public bool HasPumped { get; private set; }

        public override int Wait(IntPtr[] waitHandles, bool waitAll, int millisecondsTimeout)
        {
            HasPumped = true;
            return base.Wait(waitHandles, waitAll, millisecondsTimeout);
        }
    }
}
