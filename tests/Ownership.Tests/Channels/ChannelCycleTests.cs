using Ownership.Channels;
using Ownership.Diagnostics;

namespace Ownership.Tests.Channels;

public class ChannelCycleTests
{
    [Theory]
    [InlineData("unbounded")]
    [InlineData("bounded")]
    [InlineData("subscription")]
    public async Task Snapshot_ValueQueuedInItsOwnChannel_ShowsTheCycle(string kind)
    {
        using var audit = OwnershipAudit.Start();
        using var broadcast = new Broadcast<Actor>();
        using var inbox = kind switch { "unbounded" => new(), "bounded" => new(1), _ => broadcast.Subscribe(1) };
        using (var actor = Shared.Create(new Actor(inbox)))
        {
            await inbox.SendAsync(actor.Clone());
        }

        Assert.Single(Assert.Single(audit.Snapshot().Cycles));
    }

    [Fact]
    public async Task Snapshot_ValueQueuedForAnotherSubscriber_ShowsNoCycle()
    {
        using var audit = OwnershipAudit.Start();
        using var broadcast = new Broadcast<Actor>();
        using var other = broadcast.Subscribe(1);
        using var inbox = broadcast.Subscribe(1);
        using (var actor = Shared.Create(new Actor(inbox, broadcast)))
        {
            await broadcast.PublishAsync(actor);
        }

        (await inbox.ReceiveAsync()).Dispose();

        Assert.Single(audit.Snapshot().LiveHandles);
        Assert.Empty(audit.Snapshot().Cycles);
    }

    [Fact]
    public async Task Snapshot_ValueThatPassedThroughItsOwnChannel_ShowsNoCycle()
    {
        using var audit = OwnershipAudit.Start();
        using var inbox = new OwningChannel<Shared<Actor>>(1);
        ValueTask<Shared<Actor>> waiting = inbox.ReceiveAsync();
        await inbox.SendAsync(Shared.Create(new Actor(inbox)));

        using Shared<Actor> received = await waiting;

        Assert.Empty(audit.Snapshot().Cycles);
    }

    private sealed record Actor(OwningChannel<Shared<Actor>> Inbox, Broadcast<Actor> Outbox = null);
}
