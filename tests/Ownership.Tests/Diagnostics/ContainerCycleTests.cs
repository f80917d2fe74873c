using System.Threading.Channels;
using Ownership.Channels;

namespace Ownership.Tests;

/// <summary>Cycles through the library's own holders, and none through those that only borrow.</summary>
public sealed class ContainerCycleTests : UnderAudit
{
    [Fact]
    public void Snapshot_ParentThatHoldsItsDerivedChild_IsACycleToMendAtTheParent()
    {
        using (var parent = Make())
        {
            using var child = parent.Derive(_ => new Probe());
            parent.Value.Held = child.Derive(_ => 7);
        }

        AssertCycle(
            "Int32 (derived from) -> Probe (derived from) -> Node.Held -> Int32", "Make Node.Held a Weak<Int32>.");
        Assert.Contains("==>|\"(derived from)\"|", Audit.Snapshot().ToMermaid());
    }

    [Fact]
    public void Snapshot_DerivedChildMovedToAUnique_StillHoldsItsParent()
    {
        using var parent = Make();
        Assert.True(parent.Derive(_ => new Probe()).TryMoveToUnique(out var child));
        parent.Value.Held = child;

        AssertCycle("Probe (derived from) -> Node.Held -> Probe", "Make Node.Held a plain reference");
    }

    [Fact]
    public void Snapshot_DerivedChildThatIsItselfAHandle_HoldsBoth()
    {
        using var parent = Make();
        parent.Value.Held = parent.Derive(_ => Make());

        Assert.Equal(2, Assert.Single(Audit.Snapshot().Cycles).Count);
    }

    [Fact]
    public void Snapshot_DerivedChildThatItsParentOnlyWatches_IsNoCycle()
    {
        using var parent = Make();
        using var child = parent.Derive(node => new Node { Held = node });
        parent.Value.Held = (child.ToWeak(), child.Value);

        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Snapshot_ValueQueuedInItsOwnChannel_IsACycleUntilItIsReceived(bool isSubscription)
    {
        using var node = Make();
        using var broadcast = new Broadcast<Node>();
        using var inbox = isSubscription ? broadcast.Subscribe(1) : new OwningChannel<Shared<Node>>();
        node.Value.Held = (inbox, broadcast);
        await (isSubscription ? broadcast.PublishAsync(node) : inbox.SendAsync(node.Clone()));

        AssertCycle("Node.Held.Item1[0] -> Node", "Node.Held.Item1[0] is an owner inside the OwningChannel.");

        using var received = await inbox.ReceiveAsync();
        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_CycleThroughAFieldOfAQueuedMessage_IsMendedAtThatField()
    {
        using var node = Make();
        using var inbox = new OwningChannel<Node>();
        node.Value.Held = inbox;
        inbox.TrySend(new Node { Held = node.Clone() });

        AssertCycle("Node.Held[0].Held -> Node", "Make Node.Held[0].Held a Weak<Node>.");
    }

    [Fact]
    public async Task Snapshot_ValueThatWaitingEndsPassedThroughItsChannel_IsNoCycle()
    {
        using var node = Make();
        var channel = Channel.CreateBounded<Shared<Node>>(1);
        node.Value.Held = channel;
        var reading = channel.Reader.ReadAsync();
        await channel.Writer.WriteAsync(node.Clone());
        await channel.Writer.WriteAsync(node.Clone());
        var writing = channel.Writer.WriteAsync(node.Clone());
        using Shared<Node> first = await reading, second = await channel.Reader.ReadAsync();
        await writing;
        using var third = await channel.Reader.ReadAsync();

        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_ScopeThatDisposedOthersEarly_HoldsOnlyTheRest()
    {
        using var node = Make();
        var scope = new DisposeScope();
        node.Value.Held = scope;
        var early = scope.Add(new Node { Held = node });
        var kept = scope.Add(node.Clone());

        Assert.True(scope.DisposeEarly(early));
        AssertCycle("Node.Held[1] -> Node", "Make Node.Held[1] a Weak<Node>.");

        Assert.True(scope.DisposeEarly(kept));
        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_StreamThatHoldsAStreamOfItself_IsACycleUntilThatIsClosed()
    {
        using var file = Shared.Create(new HoldingStream());
        var reader = new StreamReader(file.Clone().MoveToStream());
        file.Value.Held = reader;

        AssertCycle("HoldingStream.Held -> HoldingStream", "HoldingStream.Held is an owner inside the Stream.");

        reader.Dispose();
        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_ValueThatHoldsAStreamOfItsOwnBytes_IsACycle()
    {
        using var node = Make();
        node.Value.Held = node.Project(_ => new Memory<byte>(new byte[1])).MoveToStream();

        AssertCycle("Node.Held -> Node", "Node.Held is an owner inside the Stream.");
    }

    [Fact]
    public void Snapshot_StreamThatOthersRead_IsNoCycle()
    {
        using var file = Shared.Create(new HoldingStream());
        using var reader = Shared.Create(new Node { Held = file.Clone().MoveToStream() });
        file.Value.Held = reader.Value;

        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_ValueThatKnowsItsSharedCache_IsNoCycle()
    {
        var cache = new SharedCache<Node, Node>();
        var key = new Node();
        using var node = cache.GetOrCreate(key, _ => new Node { Held = cache });
        key.Held = node;

        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_ValueThatHoldsTheCacheThatRetainsIt_IsACycleUntilItIsLetGo()
    {
        using var cache = new RetainingCache<int, Node>(capacity: 2, TimeSpan.FromDays(1));
        cache.GetOrCreate(0, _ => new Node()).Dispose();
        using var node = cache.GetOrCreate(1, _ => new Node { Held = cache });

        AssertCycle("Node.Held -> Node", "Node.Held is an owner inside the RetainingCache.");

        cache.Invalidate(1);
        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_EvictedValueThatHoldsItsCache_IsNoCycle()
    {
        using var cache = new RetainingCache<int, Node>(capacity: 1, Timeout.InfiniteTimeSpan);
        using var evicted = cache.GetOrCreate(0, _ => new Node { Held = cache });
        cache.GetOrCreate(1, _ => new Node()).Dispose();

        Assert.Equal(2, Audit.Snapshot().LiveHandles.Count);
        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_CacheWhoseKeyComparerAndReleaseKnowItsHolder_IsNoCycle()
    {
        using var holder = Make();
        var comparer = new KnowingComparer { Known = holder };
        using var cache = new RetainingCache<Node, Node>(1, TimeSpan.FromDays(1), comparer, _ => GC.KeepAlive(holder));
        holder.Value.Held = cache;
        cache.GetOrCreate(new Node { Held = holder }, _ => new Node()).Dispose();

        Assert.Empty(Audit.Snapshot().Cycles);
    }

    private static Shared<Node> Make() => Shared.Create(new Node());

    private void AssertCycle(string path, string mend) => Assert.Contains(
        string.Join(Environment.NewLine, "1 cycle:", $"  {path}", $"    {mend}"), $"{Audit.Snapshot()}");

    private sealed class KnowingComparer : EqualityComparer<Node>
    {
        public object Known { get; init; }

        public override bool Equals(Node x, Node y) => x == y;

        public override int GetHashCode(Node obj) => 0;
    }

    private sealed class HoldingStream : MemoryStream
    {
        public object Held { get; set; }
    }

    private sealed class Node : IDisposable
    {
        public object Held { get; set; }

        public void Dispose()
        {
            // The tests end what it holds.
        }
    }
}
