using System.Collections.Concurrent;
using System.Threading.Channels;
using Nito.AsyncEx;
using Ownership.Channels;
using static Ownership.Tests.Channels.ChannelSupport;

namespace Ownership.Tests.Channels;

public class ChannelReleaseTests
{
    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    public async Task Dispose_ReleasesThrow_ReleasesAllAndRethrows(bool isAsync, int failing)
    {
        Probe[] items = [.. Enumerable.Range(0, 4).Select(i => i < failing ? Throwing(new()) : new Probe())];
        var channel = FullOf(items[..3]);
        Task send = channel.SendAsync(items[3]).Soon();

        Exception error = isAsync
            ? await Record.ExceptionAsync(() => channel.DisposeAsync().AsTask())
            : Record.Exception(channel.Dispose);

        Assert.Equal(failing, error is PlannedException ? 1 : ((AggregateException)error).InnerExceptions.Count);
        await Assert.ThrowsAsync<ChannelClosedException>(() => send);
        channel.Dispose();
        Assert.All(items, item => Assert.Equal(1, item.Releases));
    }

    [Fact]
    public async Task Send_ReleaseThrows_ReportsItsOwnResultAndTheFailureAsUnobserved()
    {
        var planned = new PlannedException();
        var unobserved = new ConcurrentQueue<Exception>();
        void Note(object sender, UnobservedTaskExceptionEventArgs e) => unobserved.Enqueue(e.Exception.InnerException);
        TaskScheduler.UnobservedTaskException += Note;
        try
        {
            using var lossy = FullOf<IDisposable>(BoundedChannelFullMode.DropOldest, Throwing(planned));
            using var full = FullOf<IDisposable>(new Probe());
            var gate = Gate();
            var last = new Probe();

            Assert.True(lossy.TrySend(Shared.Create(Throwing(planned))));
            await lossy.SendAsync(last);
            Assert.Same(last, await lossy.ReceiveAsync());
            Assert.False(full.TrySend(Throwing(planned)));
            Task cancelled = full.SendAsync(Shared.Create(new AsyncProbe(() => gate.Task)), Cancelled).Soon();
            gate.SetException(planned);
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
            full.Complete();
            await Assert.ThrowsAsync<ChannelClosedException>(() => full.SendAsync(Throwing(planned)).Soon());

            Assert.True(SpinWait.SpinUntil(
                () =>
                {
                    CollectGarbage();
                    return unobserved.Count(failure => failure == planned) == 5;
                },
                Patience));
        }
        finally
        {
            TaskScheduler.UnobservedTaskException -= Note;
        }
    }

    [Theory]
    [InlineData("drop")]
    [InlineData("cancel")]
    [InlineData("closed")]
    [InlineData("dispose")]
    public async Task AsyncMembers_AsyncOnlyValue_AwaitItsReleaseWithoutBlocking(string path)
    {
        var gate = Gate();
        var value = new AsyncProbe(() => gate.Task);
        var channel = new OwningChannel<Shared<AsyncProbe>>(1, BoundedChannelFullMode.DropWrite);
        channel.TrySend(Shared.Create(path == "dispose" ? value : new AsyncProbe()));
        if (path == "closed")
        {
            channel.Complete();
        }

        Task call = path == "dispose"
            ? channel.DisposeAsync().Soon()
            : channel.SendAsync(Shared.Create(value), new CancellationToken(path == "cancel")).Soon();

        Assert.False(call.IsCompleted);
        gate.SetResult();
        Assert.Equal(path is "cancel" or "closed", await Record.ExceptionAsync(() => call) is not null);
        Assert.Equal(1, value.Releases);
    }

    [Fact]
    public void SyncMembers_AsyncOnlyValueOnASingleThreadedContext_BlockUntilItIsReleased() => OnNewThread(() =>
        AsyncContext.Run(() =>
        {
            var (queued, refused) = (new AsyncProbe(Yield), new AsyncProbe(Yield));
            var channel = FullOf(Shared.Create(queued));

            channel.TrySend(Shared.Create(refused));
            channel.Dispose();

            Assert.Equal((1, 1), (queued.Releases, refused.Releases));

            static async Task Yield() => await Task.Yield();
        }));

    [Fact]
    public async Task Members_ItemWithBothDisposals_UseTheirOwnKindOnly()
    {
        DualProbe[] items = [new(), new(), new(), new()];
        var channel = FullOf(BoundedChannelFullMode.DropOldest, items[0]);

        channel.TrySend(items[1]);
        await channel.SendAsync(items[2]);
        await channel.DisposeAsync();
        FullOf(items[3]).Dispose();

        Assert.Equal(["sync", "async", "async", "sync"], items.SelectMany(item => item.Calls));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Release_ThatUsesTheChannelFromBothThreads_FindsNoLockHeld(bool isDrop)
    {
        var channel = new OwningChannel<Probe>(1, BoundedChannelFullMode.DropOldest);
        Probe[] others = [new(), new(), new()];
        var reentrant = new Probe(onRelease: () =>
        {
            channel.TrySend(others[0]);
            OnNewThread(() => channel.TrySend(others[1]));
            channel.Dispose();
        });
        channel.TrySend(reentrant);

        (isDrop ? new Action(() => channel.TrySend(others[2])) : channel.Dispose)();

        Assert.Equal([1, 1, 1, isDrop ? 1 : 0], [reentrant.Releases, .. others.Select(other => other.Releases)]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Dispose_LongChainOfChannels_NeedsBoundedStack(bool isAsync) => OnNewThread(() =>
    {
        var end = new Probe();
        var head = FullOf<IDisposable>(end);
        for (int i = 0; i < 10_000; i++)
        {
            head = FullOf<IDisposable>(head);
        }

        (isAsync ? new Action(() => head.DisposeAsync().AsTask().Wait()) : head.Dispose)();

        Assert.Equal(1, end.Releases);
    });

    private static Probe Throwing(PlannedException failure) => new(onRelease: () => throw failure);
}
