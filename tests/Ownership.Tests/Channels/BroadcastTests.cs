using System.Threading.Channels;
using Ownership.Channels;
using Ownership.Diagnostics;
using static Ownership.Tests.Channels.ChannelSupport;

namespace Ownership.Tests.Channels;

public sealed class BroadcastTests : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();
    private readonly Broadcast<Probe> _broadcast = new();

    public void Dispose()
    {
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }
    }

    [Fact]
    public async Task Members_BadInput_ThrowAtOnceAndChangeNothing()
    {
        var spent = Named("a");
        spent.Dispose();

        AssertNullArgument("value", () => _broadcast.PublishAsync(null).AsTask());
        AssertSpent("disposed", () => _broadcast.PublishAsync(spent).AsTask());
        Assert.Throws<ArgumentOutOfRangeException>("capacity", () => _broadcast.Subscribe(0));
        Assert.Throws<ArgumentOutOfRangeException>(
            "whenFull", () => _broadcast.Subscribe(1, (BoundedChannelFullMode)9));
        await Task.WhenAll(PublishAsync("b"), PublishAsync("c"));
    }

    [Fact]
    public async Task PublishAsync_OneSubscriberIsFull_ServesTheOthersAtOnceAndAllInOrder()
    {
        using var slow = _broadcast.Subscribe(1);
        using var lossy = _broadcast.Subscribe(1, BoundedChannelFullMode.DropOldest);
        await PublishAsync("a");
        using var late = _broadcast.Subscribe(9);

        Task[] publishes = [PublishAsync("b"), PublishAsync("c"), PublishAsync("d")];

        Assert.Equal(3, late.Count);
        Assert.DoesNotContain(publishes, publish => publish.IsCompleted);
        var reading = slow.ReadToEndAsync();
        await Task.WhenAll(publishes);
        _broadcast.Complete();
        Assert.Equal(("abcd", null), await reading);
        Assert.Equal(("d", null), await lossy.ReadToEndAsync());
        Assert.Equal(("bcd", null), await late.ReadToEndAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task PublishAsync_FullSubscriberLeaves_Succeeds(bool isDisposed)
    {
        using var subscription = _broadcast.Subscribe(1);
        await PublishAsync("a");
        Task publish = PublishAsync("b");

        (isDisposed ? subscription.Dispose : new Action(() => subscription.Complete(new TaskCanceledException())))();
        _broadcast.Complete();

        await publish;
        Assert.Equal(isDisposed ? "" : "a", (await subscription.ReadToEndAsync()).Names);
    }

    [Fact]
    public async Task PublishAsync_Cancelled_WithdrawsOnlyWhatIsNotQueued()
    {
        using var cancel = new CancellationTokenSource();
        using var slow = _broadcast.Subscribe(1);
        using var fast = _broadcast.Subscribe(9);
        await PublishAsync("a");
        Task publish = PublishAsync("b", cancel.Token);

        await cancel.CancelAsync();

        var error = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => publish);
        Assert.Equal(cancel.Token, error.CancellationToken);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => PublishAsync("c", cancel.Token));
        _broadcast.Complete();
        Assert.Equal(("a", "ab"), ((await slow.ReadToEndAsync()).Names, (await fast.ReadToEndAsync()).Names));
    }

    [Fact]
    public async Task PublishAsync_ADropSpendsTheValueAndThrows_StillServesEveryone()
    {
        using var lossy = _broadcast.Subscribe(1, BoundedChannelFullMode.DropOldest);
        var value = Named("b");
        Action spendAndThrow = value.Dispose;
        spendAndThrow += () => throw new PlannedException();
        using (var dropped = Shared.Create(new Probe("a", spendAndThrow)))
        {
            await _broadcast.PublishAsync(dropped);
        }

        using var other = _broadcast.Subscribe(1);

        await _broadcast.PublishAsync(value);

        _broadcast.Complete();
        Assert.False(value.IsAlive);
        Assert.Equal(("b", "b"), ((await lossy.ReadToEndAsync()).Names, (await other.ReadToEndAsync()).Names));
    }

    [Theory]
    [InlineData("complete")]
    [InlineData("fail")]
    [InlineData("dispose")]
    public async Task Ending_AnyKind_ReachesEarlyAndLateSubscribersAndPublishers(string how)
    {
        Exception cause = how == "fail" ? new PlannedException() : null;
        using var early = _broadcast.Subscribe(1);
        await PublishAsync("a");
        Task waiting = PublishAsync("b");

        if (how != "dispose")
        {
            _broadcast.Complete(cause);
        }

        _broadcast.Dispose();
        _broadcast.Complete();

        await Assert.ThrowsAsync<ChannelClosedException>(() => waiting);
        Assert.Same(cause, (await Assert.ThrowsAsync<ChannelClosedException>(() => PublishAsync("c"))).InnerException);
        using var late = _broadcast.Subscribe(1);
        foreach (var (subscription, expected) in new[] { (early, "a"), (late, "") })
        {
            (string names, Exception error) = await subscription.ReadToEndAsync();
            Assert.Equal(expected, names);
            Assert.True(how == "dispose" ? error is ChannelClosedException : error == cause, $"{error}");
        }
    }

    // The value is disposed before the publish has ended, as the contract allows.
    private Task PublishAsync(string name, CancellationToken cancellationToken = default)
    {
        using var value = Named(name);
        return _broadcast.PublishAsync(value, cancellationToken).Soon();
    }
}
