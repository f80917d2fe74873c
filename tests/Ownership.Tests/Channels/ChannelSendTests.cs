using System.Threading.Channels;
using Ownership.Channels;
using Ownership.Diagnostics;
using static Ownership.Tests.Channels.ChannelSupport;

namespace Ownership.Tests.Channels;

public class ChannelSendTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void Constructor_CapacityUnderOne_Throws(int capacity) =>
        Assert.Throws<ArgumentOutOfRangeException>(nameof(capacity), () => new OwningChannel<Probe>(capacity));

    [Theory]
    [InlineData((BoundedChannelFullMode)(-1))]
    [InlineData((BoundedChannelFullMode)4)]
    public void Constructor_UnknownMode_Throws(BoundedChannelFullMode whenFull) =>
        Assert.Throws<ArgumentOutOfRangeException>(nameof(whenFull), () => new OwningChannel<Probe>(1, whenFull));

    [Fact]
    public void Send_NullOrSpent_ThrowsAtOnceAndQueuesNothing()
    {
        using var channel = new OwningChannel<IDisposable>();
        var disposed = Named("a");
        disposed.Dispose();
        var moved = Unique.Create("b");
        using var heir = moved.Move();

        foreach (var send in new Action<IDisposable>[] { x => channel.TrySend(x), x => channel.SendAsync(x).AsTask() })
        {
            AssertNullArgument("item", () => send(null));
            Assert.Contains("was disposed", Assert.Throws<ObjectDisposedException>(() => send(disposed)).Message);
            Assert.Contains("was moved", Assert.Throws<ObjectDisposedException>(() => send(moved)).Message);
        }

        Assert.Equal(0, channel.Count);
    }

    [Fact]
    public void TrySend_EmptySlot_IsNotTakenForASpentHandle()
    {
        using var channel = new OwningChannel<AtomicShared<Probe>>();

        Assert.True(channel.TrySend(new AtomicShared<Probe>()));
    }

    [Fact]
    public async Task SendAsync_Handle_KeepsItUnmoved()
    {
        using var channel = new OwningChannel<Shared<Probe>>();
        using var item = Named("a");

        await channel.SendAsync(item);

        Assert.Equal((1, 1), (channel.Count, item.UseCount));
        Assert.Same(item, await channel.ReceiveAsync());
    }

    [Fact]
    public void TrySend_ClonesToAFullOrClosedChannel_LeaksNone()
    {
        using var audit = OwnershipAudit.Start();
        using (var frame = Named("frame"))
        using (var channel = new OwningChannel<Shared<Probe>>(2))
        {
            bool[] taken = [.. Enumerable.Range(0, 4).Select(_ => channel.TrySend(frame.Clone()))];
            channel.Complete();

            Assert.Equal([true, true, false, false, false], [.. taken, channel.TrySend(frame.Clone())]);
            Assert.Equal(3, frame.UseCount);
        }

        audit.AssertNoLeaks();
    }

    [Fact]
    public async Task SendAsync_SeveralWait_GetRoomInOrder()
    {
        using var cancel = new CancellationTokenSource();
        using var channel = FullOf(Named("a"));
        Task[] sends = [.. "bcd".Select(name => channel.SendAsync(Named($"{name}"), cancel.Token).Soon())];
        Assert.DoesNotContain(sends, send => send.IsCompleted);

        var reading = channel.ReadToEndAsync();
        await Task.WhenAll(sends);
        channel.Complete();

        Assert.Equal(("abcd", null), await reading);
    }

    [Theory]
    [InlineData(BoundedChannelFullMode.DropOldest, "bc", 0)]
    [InlineData(BoundedChannelFullMode.DropNewest, "ac", 1)]
    [InlineData(BoundedChannelFullMode.DropWrite, "ab", 2)]
    public async Task Send_FullAndDropping_DisposesTheDropped(BoundedChannelFullMode whenFull, string kept, int dropped)
    {
        foreach (bool isAsync in new[] { false, true })
        {
            Shared<Probe>[] items = [Named("a"), Named("b"), Named("c")];
            using var channel = FullOf(whenFull, items[..2]);

            Assert.True(
                isAsync ? channel.SendAsync(items[2]).Soon().IsCompletedSuccessfully : channel.TrySend(items[2]));

            Assert.Same(items[dropped], Assert.Single(items, item => !item.IsAlive));
            channel.Complete();
            Assert.Equal((kept, null), await channel.ReadToEndAsync());
        }
    }

    [Fact]
    public async Task SendAsync_CancelledBeforeOrWhileWaiting_DisposesTheItem()
    {
        using var cancel = new CancellationTokenSource();
        using var channel = new OwningChannel<Probe>(1);
        var (early, queued, waiting) = (new Probe(), new Probe(), new Probe());
        Task refused = channel.SendAsync(early, Cancelled).AsTask();
        await channel.SendAsync(queued, cancel.Token);
        Task send = channel.SendAsync(waiting, cancel.Token).AsTask();

        await cancel.CancelAsync();

        var error = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => send.WaitAsync(Patience));
        Assert.Equal(cancel.Token, error.CancellationToken);
        Assert.True(refused.IsCanceled && send.IsCanceled);
        Assert.Equal((1, 0, 1), (early.Releases, queued.Releases, waiting.Releases));
        Assert.Same(queued, await channel.ReceiveAsync());
        Assert.Equal(0, channel.Count);
    }

    [Theory]
    [InlineData("complete")]
    [InlineData("fail")]
    [InlineData("cancel")]
    [InlineData("dispose")]
    public async Task SendAsync_ClosedBeforeOrWhileWaiting_ThrowsAndDisposesTheItem(string how)
    {
        using var channel = FullOf(new Probe());
        var (waiting, late) = (new Probe(), new Probe());
        Exception cause = how switch
        {
            "fail" => new PlannedException(),
            "cancel" => new TaskCanceledException(),
            _ => null,
        };
        Task send = channel.SendAsync(waiting).Soon();

        (how == "dispose" ? channel.Dispose : new Action(() => channel.Complete(cause)))();

        foreach (Task failed in new[] { send, channel.SendAsync(late).Soon() })
        {
            var error = await Assert.ThrowsAsync<ChannelClosedException>(() => failed);
            Assert.Same(cause, error.InnerException);
            Assert.Contains(how == "dispose" ? "was disposed" : "was completed", error.Message);
        }

        Assert.Equal((1, 1), (waiting.Releases, late.Releases));
    }

    [Fact]
    public void Send_StructThatEqualsItsDefault_IsDisposedOnlyWhenDropped()
    {
        using var channel = FullOf(BoundedChannelFullMode.DropOldest, default(Counted), default);
        Assert.Equal(0, Counted.Releases);

        channel.TrySend(default);

        Assert.Equal(1, Counted.Releases);
    }

    private readonly struct Counted : IDisposable
    {
        public static int Releases { get; private set; }

        public void Dispose() => Releases++;
    }
}
