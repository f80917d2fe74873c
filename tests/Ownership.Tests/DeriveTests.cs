using Ownership.Diagnostics;

namespace Ownership.Tests;

public sealed class DeriveTests : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();
    private readonly List<string> _log = [];

    public void Dispose()
    {
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }
    }

    [Fact]
    public void Derive_ParentDisposedFirst_ReleasesChildThenParent()
    {
        var parent = Shared.Create(Logged("parent"));
        var child = parent.Derive(value => Logged($"child of {value.Name}"));
        var weak = child.ToWeak();
        Assert.Equal((2, 1, false), (parent.UseCount, child.UseCount, child.SharesOwnerWith(parent)));

        parent.Dispose();
        Assert.Empty(_log);
        child.Dispose();

        Assert.Equal(["child of parent", "parent"], _log);
        Assert.True(weak.WhenExpired().IsCompleted);
    }

    [Fact]
    public async Task DisposeAsync_SlowChild_KeepsTheParentUntilItEnds()
    {
        var gate = Gate();
        var value = new DualProbe();
        var parent = Shared.Create(value);
        var child = parent.Derive(_ => new AsyncProbe(() => gate.Task));
        parent.Dispose();

        Task disposal = child.DisposeAsync().AsTask();
        Assert.Empty(value.Calls);
        gate.SetResult();
        await disposal;

        Assert.Equal(["async"], value.Calls);
    }

    [Fact]
    public void Dispose_ChildThrows_StillGivesUpTheParent()
    {
        using var parent = Shared.Create(Logged("parent"));
        var child = parent.Derive(_ => new Probe(onRelease: () => throw new PlannedException()));

        Assert.Throws<PlannedException>(child.Dispose);

        Assert.Equal(1, parent.UseCount);
    }

    [Fact]
    public void Derive_BadCallback_LeavesEveryCount()
    {
        using var parent = Shared.Create(Logged("parent"));
        using var part = parent.Project(value => value.Name);
        using var child = parent.Derive(_ => Logged("child"));
        Probe whole = parent.Value;

        AssertNullArgument("create", () => parent.Derive<Probe>(null));
        Assert.Throws<PlannedException>(() => parent.Derive<Probe>(_ => throw new PlannedException()));
        Assert.Throws<InvalidOperationException>(() => parent.Derive<Probe>(_ => null));
        Assert.All(
            new Action[]
            {
                () => parent.Derive(value => value),
                () => parent.Derive(_ => parent),
                () => part.Derive(_ => whole),
                () => child.Derive(_ => whole),
            },
            derive => Assert.Contains("released twice", Assert.Throws<InvalidOperationException>(derive).Message));

        Assert.Equal((3, 1, 0), (parent.UseCount, child.UseCount, _log.Count));
    }

    [Fact]
    public void Derive_StructOrPlainValue_RefusesOnlyAnEqualDisposable()
    {
        using var ticket = Shared.Create(new Ticket(1));
        using var text = Shared.Create("text");
        using var asyncOnly = Shared.Create(new AsyncProbe());

        Assert.Throws<InvalidOperationException>(() => ticket.Derive(same => same));
        Assert.Throws<InvalidOperationException>(() => asyncOnly.Derive(same => same));
        using var next = ticket.Derive(first => new Ticket(first.Number + 1));
        using var trimmed = text.Derive(same => same.Trim());

        Assert.Equal((2, "text"), (next.Value.Number, trimmed.Value));
    }

    [Fact]
    public void Derive_Spent_DoesNotCallBack()
    {
        var parent = Shared.Create("parent");
        parent.Dispose();

        AssertSpent("disposed", () => parent.Derive<Probe>(_ => throw new PlannedException()));
    }

    [Fact]
    public void TryMoveToUnique_Child_KeepsTheParentAndRefusesToDetach()
    {
        var parent = Shared.Create(Logged("parent"));
        Assert.True(parent.Derive(_ => Logged("child")).TryMoveToUnique(out var unique));
        parent.Dispose();

        Assert.Contains("parent", Assert.Throws<InvalidOperationException>(unique.Detach).Message);
        Assert.Empty(_log);
        unique.Dispose();

        Assert.Equal(["child", "parent"], _log);
    }

    [Fact]
    public void MakeExclusive_Child_TheCopyKeepsTheParentToo()
    {
        var parent = Shared.Create(Logged("parent"));
        var child = parent.Derive(_ => Logged("child"));
        var draft = child.Clone();

        Shared.MakeExclusive(ref draft, _ => Logged("copy"));
        new List<IDisposable> { parent, child, draft }.DisposeAll();

        Assert.Equal(["child", "copy", "parent"], _log);
    }

    [Fact]
    public void MakeExclusive_CopyOfAChildIsRefused_LeavesNoShareOfTheParent()
    {
        using var parent = Shared.Create(Logged("parent"));
        using var ownedElsewhere = Shared.Create(new KnowsItsOwner());
        using var child = parent.Derive(_ => new KnowsItsOwner());
        var draft = child.Clone();

        Assert.Throws<InvalidOperationException>(() => Shared.MakeExclusive(ref draft, _ => ownedElsewhere.Value));

        Assert.Equal(2, parent.UseCount);
        Assert.Same(child.Value, draft.Value);
        draft.Dispose();
    }

    [Theory]
    [InlineData("action")]
    [InlineData("task")]
    [InlineData("value task")]
    [InlineData("async lambda")]
    public async Task Derive_WithARelease_RunsItAloneAndThenLetsTheParentGo(string form)
    {
        var parent = Shared.Create(Logged("parent"));
        var child = form switch
        {
            "action" => parent.Derive(_ => Logged("child"), made => _log.Add($"close {made.Name}")),
            "task" => parent.Derive(_ => Logged("child"), made => CloseAsync(made)),
            "value task" => parent.Derive(_ => Logged("child"), made => new ValueTask(CloseAsync(made))),
            _ => parent.Derive(_ => Logged("child"), async made => await CloseAsync(made)),
        };

        parent.Dispose();
        await child.DisposeAsync();

        Assert.Equal(["close child", "parent"], _log);

        async Task CloseAsync(Probe made)
        {
            await Task.Yield();
            _log.Add($"close {made.Name}");
        }
    }

    [Fact]
    public void Derive_NativeHandleEqualToItsParents_IsClosedFirstEvenIfThatThrows()
    {
        var context = Shared.Create((nint)1, _ => _log.Add("context"));
        var child = context.Derive(_ => (nint)1, void (_) =>
        {
            _log.Add("child");
            throw new PlannedException();
        });
        context.Dispose();

        Assert.Throws<PlannedException>(child.Dispose);

        Assert.Equal(["child", "context"], _log);
    }

    [Fact]
    public void Derive_WithARelease_BadArgumentsMakeAndReleaseNothing()
    {
        using var parent = Shared.Create(new byte[1], _ => { });
        using var elsewhere = Shared.Create(new byte[1]);
        static byte[] Never(byte[] value) => throw new PlannedException();
        void Close(byte[] value) => _log.Add("closed");

        AssertNullArgument("release", () => parent.Derive(Never, (Action<byte[]>)null));
        AssertNullArgument("release", () => parent.Derive(Never, (Func<byte[], Task>)null));
        AssertNullArgument("release", () => parent.Derive(Never, (Func<byte[], ValueTask>)null));
        AssertNullArgument("create", () => parent.Derive<byte[]>(null, Close));
        Assert.Throws<PlannedException>(() => parent.Derive(Never, Close));
        Assert.Throws<InvalidOperationException>(() => parent.Derive<byte[]>(_ => null, Close));
        Assert.Contains("Project", Assert.Throws<InvalidOperationException>(() => parent.Derive(v => v, Close)).Message);
        Assert.Throws<InvalidOperationException>(() => parent.Derive(_ => elsewhere.Value, Close));

        Assert.Equal((1, 0), (parent.UseCount, _log.Count));
    }

    [Fact]
    public void MakeExclusive_ChildWithARelease_TheCopyInheritsItAndTheParent()
    {
        var parent = Shared.Create(Logged("parent"));
        var child = parent.Derive(_ => new List<string> { "child" }, made => _log.Add(made[0]));
        var draft = child.Clone();

        Assert.Throws<InvalidOperationException>(() => Shared.MakeExclusive(ref draft, same => same));
        Shared.MakeExclusive(ref draft, _ => ["copy"]);
        new List<IDisposable> { parent, child, draft }.DisposeAll();

        Assert.Equal(["child", "copy", "parent"], _log);
    }

    [Fact]
    public void Snapshot_ParentThatHoldsAChildWithARelease_IsACycle()
    {
        using var parent = Shared.Create(new List<IDisposable>());
        using var child = parent.Derive(_ => (nint)7, _ => { });
        parent.Value.Add(child);

        Assert.Equal(2, Assert.Single(_audit.Snapshot().Cycles).Count);
    }

    private Probe Logged(string name) => new(name, () => _log.Add(name));

    private sealed class KnowsItsOwner : EnableSharedFromThis<KnowsItsOwner>;

    private readonly record struct Ticket(int Number) : IDisposable
    {
        public void Dispose()
        {
        }
    }
}
