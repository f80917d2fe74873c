using System.Reactive.Concurrency;
using System.Reactive.Linq;
using System.Reactive.Subjects;
using System.Threading.Tasks.Dataflow;
using Ownership;
using Ownership.Channels;

namespace Docs.Tests.Recipes;

// These tests lose owners on purpose.
#pragma warning disable OWN002, OWN004

/// <summary>What docs/channels.md says that Rx, Dataflow and LINQ do to owners.</summary>
public sealed class DroppingOperatorTests : OnDisk
{
    private static readonly TimeSpan s_second = TimeSpan.FromSeconds(1);

    private readonly Shared<int>[] _items = [Shared.Create(0), Shared.Create(1), Shared.Create(2)];
    private readonly HistoricalScheduler _clock = new();

    private int Leaked => _items.Count(item => item.IsAlive);

    public override void Dispose()
    {
        Array.ForEach(_items, item => item.Dispose());
        base.Dispose();
    }

    [Theory]
    [InlineData("Where", 2)]
    [InlineData("Skip", 1)]
    [InlineData("Take", 2)]
    [InlineData("DistinctUntilChanged", 2)]
    [InlineData("Sample", 2)]
    [InlineData("Throttle", 2)]
    public void Rx_OperatorDropsOwners_LeaksThem(string name, int leaked)
    {
        using var source = new Subject<Shared<int>>();
        using IDisposable subscription = Apply(name, source).Subscribe(item => item.Dispose());

        Array.ForEach(_items, source.OnNext);
        _clock.AdvanceBy(2 * s_second);

        Assert.Equal(leaked, Leaked);
    }

    [Theory]
    [InlineData("Buffer")]
    [InlineData("Delay")]
    [InlineData("ObserveOn")]
    public void Rx_UnsubscribedWhileAnOperatorHoldsOwners_LeaksThem(string name)
    {
        using var source = new Subject<Shared<int>>();
        using (Apply(name, source).Subscribe(item => item.Dispose()))
        {
            Array.ForEach(_items, source.OnNext);
        }

        _clock.AdvanceBy(2 * s_second);

        Assert.Equal(3, Leaked);
    }

    [Theory]
    [InlineData("Sample")]
    [InlineData("Throttle")]
    [InlineData("Buffer")]
    [InlineData("Delay")]
    [InlineData("ObserveOn")]
    public void Rx_OperatorHoldsABorrow_DeliversItSpent(string name)
    {
        using var source = new Subject<Shared<int>>();
        List<bool> alive = [];
        using IDisposable subscription = Apply(name, source).Subscribe(item => alive.Add(item.IsAlive));

        source.OnNext(_items[0]);
        _items[0].Dispose();
        _clock.AdvanceBy(2 * s_second);

        Assert.Equal([false], alive);
    }

    [Fact]
    public void Rx_TwoSubscribersDispose_TheSecondGetsASpentHandle()
    {
        using var source = new Subject<Shared<int>>();
        List<bool> alive = [];
        using IDisposable first = source.Subscribe(item => item.Dispose());
        using IDisposable second = source.Subscribe(item => alive.Add(item.IsAlive));

        source.OnNext(_items[0]);

        Assert.Equal([false], alive);
    }

    [Fact]
    public async Task Dataflow_BroadcastBlockThatClones_LeaksEveryOriginal()
    {
        var broadcast = new BroadcastBlock<Shared<int>>(item => item.Clone());
        var target = new ActionBlock<Shared<int>>(clone => clone.Dispose());
        broadcast.LinkTo(target, new DataflowLinkOptions { PropagateCompletion = true });

        Array.ForEach(_items, item => broadcast.Post(item));
        broadcast.Complete();
        await target.Completion.WaitAsync(Patience);

        Assert.Equal(3, Leaked);
    }

    [Fact]
    public async Task Dataflow_FullOrNullTarget_DisposesNothing()
    {
        var full = new BufferBlock<Shared<int>>(new() { BoundedCapacity = 1 });
        Assert.True(full.Post(_items[0]));

        Assert.False(full.Post(_items[1]));
        full.Complete();
        Assert.False(await full.SendAsync(_items[1]));
        Assert.True(DataflowBlock.NullTarget<Shared<int>>().Post(_items[2]));

        Assert.Equal(3, Leaked);
    }

    [Theory]
    [InlineData(Fate.Failure)]
    [InlineData(Fate.Cancellation)]
    public async Task Dataflow_BlockFaultsOrIsCancelled_LeaksItsQueue(string name)
    {
        using var fate = new Fate(name);
        var queued = new TaskCompletionSource();
        var block = new ActionBlock<Shared<int>>(
            async item =>
            {
                using (item)
                {
                    await queued.Task;
                    fate.Strike();
                }
            },
            new() { CancellationToken = fate.Token });
        Assert.All(_items, item => Assert.True(block.Post(item)));

        queued.SetResult();

        await fate.AssertMetAsync(() => block.Completion);
        Assert.Equal(2, Leaked);
    }

    [Fact]
    public async Task Linq_WhereOverReceiveAllAsync_LeaksWhatItPassesOver()
    {
        using (var channel = new OwningChannel<Shared<int>>())
        {
            Array.ForEach(_items, item => channel.TrySend(item));
            channel.Complete();
            await foreach (Shared<int> item in channel.ReceiveAllAsync().Where(item => item.Value == 1))
            {
                item.Dispose();
            }
        }

        Assert.Equal(2, Leaked);
    }

    private IObservable<Shared<int>> Apply(string name, IObservable<Shared<int>> source) => name switch
    {
        "Where" => source.Where(item => item.Value == 1),
        "Skip" => source.Skip(1),
        "Take" => source.Take(1),
        "DistinctUntilChanged" => source.DistinctUntilChanged(_ => 0),
        "Sample" => source.Sample(s_second, _clock),
        "Throttle" => source.Throttle(s_second, _clock),
        "Buffer" => source.Buffer(s_second, _clock).SelectMany(items => items),
        "Delay" => source.Delay(s_second, _clock),
        "ObserveOn" => source.ObserveOn(_clock),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };
}
