using System.Threading.Channels;
using Ownership.Channels;
using static Ownership.Tests.Channels.ChannelSupport;

namespace Ownership.Tests.Channels;

public class ChannelReceiveTests
{
    [Fact]
    public async Task ReceiveAsync_Cancelled_TakesNoItem()
    {
        using var cancel = new CancellationTokenSource();
        using var channel = new OwningChannel<Probe>();
        var item = new Probe();
        Task waiting = channel.ReceiveAsync(cancel.Token).Soon();

        cancel.Cancel();
        channel.TrySend(item);

        foreach (Task receive in new[] { waiting, channel.ReceiveAsync(cancel.Token).Soon() })
        {
            var error = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => receive);
            Assert.Equal(cancel.Token, error.CancellationToken);
        }

        Assert.True(channel.TryReceive(out Probe kept));
        Assert.Equal((item, 0), (kept, item.Releases));
        Assert.False(channel.TryReceive(out _));
    }

    [Fact]
    public async Task ReceiveAsync_CancelledAndDisposedJustAfterAnItemCame_ReturnsIt()
    {
        using var cancel = new CancellationTokenSource();
        var channel = new OwningChannel<Probe>(1);
        var item = new Probe();
        Task<Probe> waiting = channel.ReceiveAsync(cancel.Token).Soon();

        channel.TrySend(item);
        cancel.Cancel();
        channel.Dispose();

        Assert.Equal((item, 0), (await waiting, item.Releases));
    }

    [Fact]
    public async Task Receive_CompletedWithAnError_GetsTheQueueAndThenTheFirstError()
    {
        var failure = new PlannedException();
        using var channel = FullOf(Named("a"), Named("b"));

        channel.Complete(failure);
        channel.Complete();

        Assert.Equal(("ab", failure), await channel.ReadToEndAsync());
        var closed = await Assert.ThrowsAsync<ChannelClosedException>(() => channel.ReceiveAsync().Soon());
        Assert.Same(failure, closed.InnerException);
    }

    [Fact]
    public async Task Receive_DisposedWhileWaiting_Throws()
    {
        var channel = new OwningChannel<Shared<Probe>>();
        Task one = channel.ReceiveAsync().Soon();
        var all = channel.ReadToEndAsync();

        channel.Dispose();

        await Assert.ThrowsAsync<ChannelClosedException>(() => one);
        Assert.IsType<ChannelClosedException>((await all).Error);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task ReceiveAllAsync_CompletedAndThenDisposed_ThrowsOnlyIfItemsWereLost(bool hasItem)
    {
        var channel = hasItem ? FullOf(Named("a")) : new();

        channel.Complete();
        channel.Dispose();

        Assert.Equal(hasItem, (await channel.ReadToEndAsync()).Error is ChannelClosedException);
    }

    [Fact]
    public async Task ReceiveAllAsync_LeftEarly_LeavesTheRestInAnOpenChannel()
    {
        using var channel = FullOf(Named("a"), Named("b"));
        Shared<Probe> first = null;

        await foreach (Shared<Probe> item in channel.ReceiveAllAsync())
        {
            first = item;
            break;
        }

        Assert.True(first.IsAlive && channel.TrySend(Named("c")));
        channel.Complete();
        Assert.Equal(("bc", null), await channel.ReadToEndAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task ReceiveAllAsync_CancelledWithItemsQueued_TakesNoMore(bool isTokenAnArgument)
    {
        using var cancel = new CancellationTokenSource();
        using var channel = FullOf(new Probe(), new Probe());
        channel.Complete();
        var (argument, later) = isTokenAnArgument ? (cancel.Token, default) : (CancellationToken.None, cancel.Token);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            await foreach (Probe item in channel.ReceiveAllAsync(argument).WithCancellation(later))
            {
                cancel.Cancel();
            }
        });

        Assert.Equal(1, channel.Count);
    }

    [Fact]
    public async Task ReceiveAllAsync_DisposedBecauseOfItsOwnToken_IsCancelled()
    {
        using var cancel = new CancellationTokenSource();
        var channel = new OwningChannel<Probe>();
        Task waiting = channel.ReceiveAllAsync(cancel.Token).GetAsyncEnumerator().MoveNextAsync().Soon();

        // The last to register is the first to run.
        cancel.Token.Register(channel.Dispose);
        cancel.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
    }

    [Fact]
    public async Task ReceiveAsync_AfterAnEarlierWait_AnswersOnlyToItsOwnToken()
    {
        using var earlier = new CancellationTokenSource();
        using var later = new CancellationTokenSource();
        using var channel = new OwningChannel<Probe>();
        Task first = channel.ReceiveAsync(earlier.Token).Soon();
        channel.TrySend(new Probe());
        await first;
        Task[] waiting = [channel.ReceiveAsync(later.Token).Soon(), channel.ReceiveAsync(later.Token).Soon()];

        earlier.Cancel();
        channel.TrySend(new Probe());
        later.Cancel();

        await waiting[0];
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting[1]);
    }

    [Fact]
    public async Task SendAndReceive_CancelledOnRealThreads_LoseAndDoubleNothing()
    {
        using var channel = new OwningChannel<Probe>(1);
        Probe[] items = [.. Enumerable.Range(0, 1000).Select(_ => new Probe())];
        Task receiving = Task.Run(async () =>
        {
            while (await TryAsync(async token => (await channel.ReceiveAsync(token)).Dispose()))
            {
            }
        });

        await Task.Run(async () =>
        {
            foreach (Probe item in items)
            {
                await TryAsync(token => channel.SendAsync(item, token).AsTask());
            }

            channel.Complete();
            await receiving;
        }).WaitAsync(Patience);

        Assert.All(items, item => Assert.Equal(1, item.Releases));

        static async Task<bool> TryAsync(Func<CancellationToken, Task> call)
        {
            using var cancel = new CancellationTokenSource();
            Task cancelling = Task.Run(cancel.Cancel);
            Task calling = call(cancel.Token);
            await Task.WhenAll(cancelling, calling).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return !calling.IsFaulted;
        }
    }
}
