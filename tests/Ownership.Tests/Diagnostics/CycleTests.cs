using System.Collections;
using System.Collections.Concurrent;

namespace Ownership.Tests;

public sealed class CycleTests : UnderAudit
{
    [Theory]
    [InlineData("field", "Node.Held")]
    [InlineData("array", "Node.Held[1]")]
    [InlineData("list", "Node.Held[0]")]
    [InlineData("dictionary", "Node.Held[0]")]
    [InlineData("queue", "Node.Held[0]")]
    [InlineData("struct", "Node.Held.Item2")]
    [InlineData("closure", "Node.Held.handle")]
    [InlineData("slot", "Node.Held")]
    [InlineData("scope", "Node.Held[0]")]
    [InlineData("task", "Node.Held")]
    [InlineData("hostile", "Node.Held.secret")]
    public void Snapshot_CycleThroughAnyHolder_IsOnePathWithFieldNames(string holder, string path)
    {
        using (Shared<Node> parent = Make(), child = Make())
        {
            parent.Value.Next = child.Clone();
            child.Value.Held = Wrap(holder, parent.Clone());
        }

        var report = Audit.Snapshot();

        Assert.Equal(report.LiveHandles.ToHashSet(), Assert.Single(report.Cycles).ToHashSet());
        Assert.EndsWith(
            string.Join(
                Environment.NewLine, "1 cycle:", $"  Node.Next -> {path} -> Node", $"    Make {path} a Weak<Node>."),
            report.ToString());
    }

    [Fact]
    public void Snapshot_WeaksDiamondsAndBorrows_AreNoCycles()
    {
        using Shared<Node> top = Make(), left = Make(), right = Make(), bottom = Make();
        (top.Value.Next, top.Value.Held) = (left.Clone(), right.Clone());
        (left.Value.Next, right.Value.Next) = (bottom.Clone(), bottom.Clone());
        bottom.Value.Held = top.ToWeak();
        left.Value.Held = top.Value;
        right.Value.Lent = top;
        bottom.Value.Next = top.Clone();
        bottom.Value.Next.Dispose();
        using var selfAware = Shared.Create(new SelfAware());

        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_OwnerSubscribedToItsValue_IsNoCycle()
    {
        using var subscriber = new Subscriber(Make());
        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_CyclesThatShareAValue_AreEachReportedOnce()
    {
        using var parent = Make();
        parent.Value.Held =
            Enumerable.Range(0, 30).Select(_ => Shared.Create(new Node { Parent = parent.Clone() })).ToList();
        using var lonely = Make();
        lonely.Value.Next = lonely.Clone();

        var report = Audit.Snapshot();

        Assert.Equal([.. Enumerable.Repeat(2, 30), 1], report.Cycles.Select(cycle => cycle.Count));
        Assert.Contains("Make Node.Parent a Weak<Node>.", report.ToString());
        Assert.EndsWith("and 11 more.", report.ToString());
    }

    [Fact]
    public void Snapshot_CycleBehindObjectsThatReferToEachOther_IsFound()
    {
        using Shared<Node> bystander = Make(), owner = Make();
        object[] first = new object[2], second = [first];
        (first[0], first[1]) = (second, owner.Clone());
        (bystander.Value.Held, owner.Value.Held) = (first, new[] { second, second });

        var report = Audit.Snapshot();

        Assert.Single(Assert.Single(report.Cycles));
        Assert.Contains("Node.Held[0][0][1] -> Node", report.ToString());
    }

    [Fact]
    public void Snapshot_CycleThroughAUniqueAndAProjection_SuggestsTheSharedEdge()
    {
        using var whole = Make();
        var view = whole.Project(_ => "part");
        whole.Value.Held = Unique.Create(new Node { Held = view });

        Assert.Contains("Make Node.Held a Weak<String>.", Audit.Snapshot().ToString());
    }

    [Fact]
    public void Snapshot_ValueWithAFunctionPointer_IsSearched()
    {
        using var table = Shared.Create(new CallTable());
        table.Value.Self = table.Clone();

        Assert.Contains("CallTable.Self -> CallTable", Audit.Snapshot().ToString());
    }

    [Fact]
    public void Snapshot_RingOf100000_NeedsLittleStack()
    {
        // Made outside the audit's flow to spare the stack walks: the search must follow those handles too.
        Shared<Node> first = null;
        using (ExecutionContext.SuppressFlow())
        {
            OnNewThread(() =>
            {
                first = Make();
                first.Value.Next =
                    Enumerable.Range(1, 99_999).Aggregate(first, (next, _) => Shared.Create(new Node { Next = next }));
            });
        }

        using var entry = first.Clone();
        OnNewThread(() =>
        {
            var report = Audit.Snapshot();
            Assert.Equal(100_000, Assert.Single(report.Cycles).Distinct().Count());
            Assert.Contains("Node -> (99990 more) -> Node.Next", report.ToString());
            Assert.Equal(200_001, report.ToDot().Split("penwidth").Length);
        });
    }

    [Fact]
    public void Pictures_OwnersWeaksAndCycles_AreToldApartAndNamesStayText()
    {
        using var text = Shared.Create("a \"b\" <i>\n`c` \\ &lt; #1;");
        using (Shared<Node> parent = Shared.Create(new Node { Name = "$$" }), child = Make())
        {
            (parent.Value.Next, child.Value.Parent, child.Value.Held) = (child.Clone(), parent.Clone(), text.ToWeak());
        }

        var report = Audit.Snapshot();
        string mermaid = report.ToMermaid(), dot = report.ToDot();

        Assert.Contains("[\"String<br/>a #34;b#34; #60;i#62;<br/>#96;c#96; #92; #38;lt#59; #35;1#59;\"]", mermaid);
        Assert.Contains("[\"Node<br/>#36;#8203;#36;#8203;\"]:::cycle", mermaid);
        Assert.All(["==>|\"Next\"|", "==>|\"Parent\"|", "-.->|\"Held\"|", "-->|\"Shared\"|"], arrow =>
            Assert.Contains(arrow, mermaid));
        Assert.Contains("[label=\"String\\na \\\"b\\\" <i>\\n`c` \\\\ &amp;lt; #1;\"]", dot);
        Assert.All(["\"Next\", color", "\"Held\", style=dashed]", "\"Shared\"]"], arrow => Assert.Contains(arrow, dot));
    }

    private static Shared<Node> Make() => Shared.Create(new Node());

    private static object Wrap(string holder, Shared<Node> handle)
    {
        var scope = new DisposeScope();
        return holder switch
        {
            "field" => handle,
            "array" => new[] { null, handle },
            "list" => new List<Shared<Node>> { handle },
            "dictionary" => new Dictionary<string, Shared<Node>> { ["key"] = handle },
            "queue" => new ConcurrentQueue<Shared<Node>>([handle]),
            "struct" => (1, handle),
            "closure" => new Action(() => { }) + (() => handle.Dispose()),
            "slot" => new AtomicShared<Node>(handle),
            "scope" => scope.Add(handle) is null ? null : scope,
            "task" => Task.FromResult(handle),
            _ => new Hostile(handle),
        };
    }

    private sealed class Node
    {
        public string Name { get; init; }

        public Shared<Node> Next { get; set; }

        public Shared<Node> Parent { get; set; }

        public object Held { get; set; }

        [Borrowed]
        public Shared<Node> Lent { get; set; }
    }

    private sealed unsafe class CallTable
    {
        public delegate*<void> One { get; set; }

        public Shared<CallTable> Self { get; set; }
    }

    private sealed class Subscriber : IDisposable
    {
        private readonly Shared<Node> _node;

        public Subscriber(Shared<Node> node)
        {
            string captured = "captured beside this";
            _node = node;
            node.Value.Held = new Action(Dispose) + (() => Assert.NotEqual(captured, ToString()));
        }

        public void Dispose() => _node.Dispose();
    }

    private sealed class Hostile(object secret) : IEnumerable
    {
        public object Value => throw new PlannedException($"{secret}");

        public IEnumerator GetEnumerator() => throw new PlannedException();

        public override bool Equals(object obj) => throw new PlannedException();

        public override int GetHashCode() => throw new PlannedException();

        public override string ToString() => throw new PlannedException();
    }
}
