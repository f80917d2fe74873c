using System.Threading.Channels;
using Ownership.Channels;
using static Ownership.ConcurrencyTests.Channels.Traffic;
using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests.Channels;

public class ChannelRaceTests
{
    private const uint Schedules = 60;

    [Fact]
    public void SendAsync_AgainstCancelAndReceive_QueuesTheItemOrDisposesIt() => Explore(
        () =>
        {
            var (first, second) = (new Item(), new Item());
            using var channel = Holding(first);
            using var cancel = new CancellationTokenSource();
            bool isSent = false;

            Race(() => isSent = channel.Send(second, cancel.Token), cancel.Cancel, () => channel.TryReceive(out _));

            Assert.Equal(isSent ? (1, 0) : (0, 1), (channel.Count, second.Releases));
        },
        Schedules);

    [Fact]
    public void ReceiveAsync_AgainstCancelAndSend_TakesTheItemOrLeavesIt() => Explore(
        () =>
        {
            using var channel = new OwningChannel<Item>(1).Interleave();
            using var cancel = new CancellationTokenSource();
            var item = new Item();
            bool isReceived = false;

            Race(
                () => isReceived = Succeeds(async () => Assert.Same(item, await channel.ReceiveAsync(cancel.Token))),
                cancel.Cancel,
                () => channel.Send(item));

            Assert.Equal((isReceived ? 0 : 1, 0), (channel.Count, item.Releases));
        },
        Schedules);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void SendAsync_AgainstDisposeAndComplete_DisposesEachItemOnce(bool isBounded) => Explore(
        () =>
        {
            var channel = (isBounded ? new OwningChannel<Item>(1) : new OwningChannel<Item>()).Interleave();
            var (first, second) = (new Item(), new Item());

            Race(() => channel.Send(first), () => channel.Send(second), channel.Dispose, () => channel.Complete());

            AssertReleasedOnce(first, second);
        },
        Schedules);

    [Fact]
    public void SendAsync_AgainstComplete_SucceedsOnlyIfTheItemIsReceived() => Explore(
        () =>
        {
            var (first, second) = (new Item(), new Item());
            using var channel = Holding(first);
            List<Item> seen = [];
            bool isSent = false;

            Race(
                () => isSent = channel.Send(second),
                () => channel.Complete(),
                () => Assert.True(channel.ReceiveAll(seen.Add)));

            Assert.Equal(isSent ? [first, second] : [first], seen);
            AssertReleasedOnce(first, second);
        },
        Schedules);

    [Theory]
    [InlineData(BoundedChannelFullMode.DropOldest)]
    [InlineData(BoundedChannelFullMode.DropNewest)]
    [InlineData(BoundedChannelFullMode.DropWrite)]
    public void SendAsync_AgainstDropReceiveAndDispose_DisposesEachItemOnce(BoundedChannelFullMode whenFull) => Explore(
        () =>
        {
            Item[] items = [new(), new(), new()];
            var channel = Holding(items[0], whenFull);

            Race(
                () => channel.Send(items[1]),
                () => channel.TrySend(items[2]),
                () => channel.ReceiveAll(item => Assert.Equal(0, item.Releases)),
                channel.Dispose);

            AssertReleasedOnce(items);
        },
        Schedules / 2);

    [Fact]
    public void ReceiveAllAsync_AgainstDisposeAfterComplete_IsWholeOnlyIfItSawEverything() => Explore(
        () =>
        {
            var item = new Item();
            var channel = Holding(item);
            channel.Complete();
            List<Item> seen = [];
            bool isWhole = false;

            Race(() => isWhole = channel.ReceiveAll(seen.Add), channel.Dispose);

            Assert.True(!isWhole || seen.Count == 1, "A stream that was cut off looked whole.");
            AssertReleasedOnce(item);
        },
        Schedules);

    [Fact]
    public void FindBug_DisposeThatEmptiesBeforeItCloses_IsSeen() => Assert.Contains("An item leaked", FindBug(
        () =>
        {
            using var channel = new OwningChannel<Item>(1).Interleave();
            var item = new Item();

            Race(() => channel.Send(item), () =>
            {
                (channel.TryReceive(out Item queued) ? queued : null)?.Dispose();
                channel.Complete();
            });

            AssertReleasedOnce(item);
        },
        Schedules));

    [Fact]
    public void FindBug_TokenGivenStraightToTheRuntime_IsSeen() => Assert.Contains("as it registered", FindBug(
        () =>
        {
            ChannelReader<Item> reader = Channel.CreateBounded<Item>(1).Reader.Interleave();
            using var cancel = new CancellationTokenSource();

            Race(() => Succeeds(async () => await reader.ReadAsync(cancel.Token)), cancel.Cancel);
        },
        Schedules));

    private static OwningChannel<Item> Holding(Item item, BoundedChannelFullMode whenFull = BoundedChannelFullMode.Wait)
    {
        var channel = new OwningChannel<Item>(1, whenFull);
        channel.TrySend(item);
        return channel.Interleave();
    }
}
