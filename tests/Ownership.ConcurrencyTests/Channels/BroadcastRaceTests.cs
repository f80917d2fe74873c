using Ownership.Channels;
using static Ownership.ConcurrencyTests.Channels.Traffic;
using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests.Channels;

public class BroadcastRaceTests
{
    private const uint Schedules = 60;

    [Fact]
    public void PublishAsync_AgainstSubscribe_GivesItEveryLaterValue() => Explore(
        () =>
        {
            using var broadcast = new Broadcast<Item>();
            var (first, second) = (new Item(), new Item());
            OwningChannel<Shared<Item>> subscription = null;
            List<Item> seen = [];

            Race(() => Assert.True(Publish(broadcast, first)), () => subscription = broadcast.Subscribe(2));
            Assert.True(Publish(broadcast, second));
            broadcast.Complete();

            Assert.True(subscription.ReceiveAll(value => seen.Add(value.Value)));
            Assert.Equal(seen.Count == 2 ? [first, second] : [second], seen);
            AssertReleasedOnce(first, second);
        },
        Schedules);

    [Fact]
    public void PublishAsync_AgainstUnsubscribe_NeitherFailsNorStalls() => Explore(
        () =>
        {
            using var broadcast = new Broadcast<Item>();
            var leaving = broadcast.Subscribe(1).Interleave();
            var staying = broadcast.Subscribe(2);
            var (first, second) = (new Item(), new Item());

            Race(() => Assert.True(Publish(broadcast, first) && Publish(broadcast, second)), leaving.Dispose);

            Assert.Equal((2, 0, 0), (staying.Count, first.Releases, second.Releases));
            staying.Dispose();
            AssertReleasedOnce(first, second);
        },
        Schedules);

    [Fact]
    public void PublishAsync_AgainstComplete_SucceedsOnlyIfEverySubscriberGetsTheValue() => Explore(
        () =>
        {
            using var broadcast = new Broadcast<Item>();
            OwningChannel<Shared<Item>>[] subscriptions =
                [broadcast.Subscribe(1).Interleave(), broadcast.Subscribe(1).Interleave()];
            var item = new Item();
            bool isPublished = false;

            Race(() => isPublished = Publish(broadcast, item), () => broadcast.Complete());

            Assert.Equal(isPublished, subscriptions.All(subscription => subscription.Count == 1));
            Array.ForEach(subscriptions, subscription => subscription.Dispose());
            AssertReleasedOnce(item);
        },
        Schedules);

    [Fact]
    public void Subscribe_AgainstDispose_EndsWithAnError() => Explore(
        () =>
        {
            var broadcast = new Broadcast<Item>();

            Race(() => Assert.False(broadcast.Subscribe(1).ReceiveAll(_ => { })), broadcast.Dispose);
        },
        Schedules);

    // The handle is disposed before the publish is awaited, as the contract allows.
    private static bool Publish(Broadcast<Item> broadcast, Item item) => Succeeds(async () =>
    {
        ValueTask publish;
        using (var value = Shared.Create(item))
        {
            publish = broadcast.PublishAsync(value);
        }

        await publish;
    });
}
