using System.Threading.Channels;
using Ownership.Channels;
using static Ownership.Tests.Channels.ChannelSupport;

namespace Ownership.Tests.Channels;

[Collection(nameof(Alone))]
public class ChannelCostTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(BoundedChannelFullMode.Wait)]
    [InlineData(BoundedChannelFullMode.DropOldest)]
    public void SendAndReceive_WithNoWait_AllocateNothing(BoundedChannelFullMode? whenFull)
    {
        using var cancel = new CancellationTokenSource();
        using OwningChannel<Shared<Probe>> channel = whenFull is { } mode ? new(2, mode) : new();
        using var item = Named("a");
        var all = channel.ReceiveAllAsync(cancel.Token).GetAsyncEnumerator();

        Assert.Equal(0, BytesAllocatedBy(() =>
        {
            Assert.True(IsDone(channel.SendAsync(item, cancel.Token)) && channel.TrySend(item));
            Assert.True(IsDone(channel.ReceiveAsync(cancel.Token)) && channel.TryReceive(out _));
            Assert.True(channel.TrySend(item) && IsDone(all.MoveNextAsync()));
        }));
    }

    [Fact]
    public void Send_ThatDropsAHandleOrAStruct_AllocatesNothing()
    {
        using var value = Named("a");
        var clones = new Stack<Shared<Probe>>(Enumerable.Range(0, 4).Select(_ => value.Clone()));
        using var handles = FullOf(BoundedChannelFullMode.DropOldest, value.Clone());
        using var structs = FullOf(BoundedChannelFullMode.DropOldest, default(Plain));

        Assert.Equal(0, BytesAllocatedBy(() =>
        {
            Assert.True(IsDone(handles.SendAsync(clones.Pop())) && handles.TrySend(clones.Pop()));
            Assert.True(IsDone(structs.SendAsync(default)) && structs.TrySend(default));
        }));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Subscription_Ended_IsForgottenWithoutAnotherPublish(bool isDisposed)
    {
        using var broadcast = new Broadcast<Probe>();
        using var staying = broadcast.Subscribe(1);

        WeakReference ended = Watch(() =>
        {
            var subscription = broadcast.Subscribe(1);
            using var value = Named("a");
            Assert.True(IsDone(broadcast.PublishAsync(value)));
            (isDisposed ? subscription.Dispose : new Action(() => subscription.Complete()))();
            return subscription;
        });

        Assert.False(IsReachable(ended));
    }

    [Fact]
    public void Subscribe_ManyComeAndGo_KeepsMemoryFlat()
    {
        const int Many = 50_000;
        using var broadcast = new Broadcast<Probe>();
        long before = GC.GetTotalMemory(forceFullCollection: true);

        for (int i = 0; i < Many; i++)
        {
            broadcast.Subscribe(1).Dispose();
        }

        // The smallest object takes 24 bytes.
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, Many * 20);
    }

    [Fact]
    public void Subscribe_AmongManyOthers_AllocatesWhatTheFirstDid()
    {
        using var broadcast = new Broadcast<Probe>();
        long first = BytesAllocatedBy(() => broadcast.Subscribe(1).Dispose());

        for (int i = 0; i < 1000; i++)
        {
            broadcast.Subscribe(1);
        }

        Assert.Equal(first, BytesAllocatedBy(() => broadcast.Subscribe(1).Dispose()));
    }

    [Fact]
    public void ReceiveAsync_ManyWaitsOnOneToken_LeaveNothingOnIt() => OnNewThread(() =>
    {
        const int Many = 10_000;
        using var cancel = new CancellationTokenSource();
        using var channel = new OwningChannel<Plain>();
        long before = GC.GetTotalMemory(forceFullCollection: true);

        Task.Run(async () =>
        {
            for (int i = 0; i < Many; i++)
            {
                ValueTask<Plain> receive = channel.ReceiveAsync(cancel.Token);
                channel.TrySend(default);
                await receive;
            }
        }).Wait();

        // A registration and what it refers to take over 150 bytes.
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, Many * 100);
    });

    private static bool IsDone(ValueTask task) => task.IsCompletedSuccessfully;

    private static bool IsDone<T>(ValueTask<T> task) => task.IsCompletedSuccessfully;

    private readonly struct Plain : IDisposable
    {
        public void Dispose()
        {
        }
    }
}
