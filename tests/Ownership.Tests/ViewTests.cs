namespace Ownership.Tests;

public class ViewTests
{
    private readonly Probe _probe = new();

    private interface ICounter
    {
        int Next();
    }

    [Fact]
    public void CloneAs_UpAndDown_SharesTheCount()
    {
        var whole = Shared.Create<object>(_probe);
        var named = whole.CloneAs<INamed>();
        var back = named.CloneAs<object>();

        Assert.Equal((3, _probe, _probe), (whole.UseCount, named.Value, back.Value));
        Assert.True(named.SharesOwnerWith(whole));
        Assert.False(named.SharesOwnerWith(Shared.Create("other")));
        whole.Dispose();
        back.Dispose();
        Assert.Equal(0, _probe.Releases);
        named.Dispose();
        Assert.Equal(1, _probe.Releases);
    }

    [Fact]
    public void CloneAs_WrongType_LeavesTheCount()
    {
        using var whole = Shared.Create(_probe);

        Assert.Throws<InvalidCastException>(whole.CloneAs<Stream>);
        Assert.False(whole.TryCloneAs<Stream>(out var clone));

        Assert.Equal((1, null), (whole.UseCount, clone));
    }

    [Fact]
    public void CloneAs_StructToInterface_ShowsOneBox()
    {
        using var whole = Shared.Create(default(Counter));
        using var boxed = whole.CloneAs<ICounter>();
        using var unboxed = Shared.Create<object>(5).CloneAs<int>();

        Assert.Equal((1, 2, 5), (boxed.Value.Next(), boxed.Value.Next(), unboxed.Value));
    }

    [Fact]
    public void Project_Part_KeepsTheWholeAndIsNotReleasedItself()
    {
        var part = new Probe("part");
        var whole = Shared.Create(_probe);
        var view = whole.Project(_ => part);
        var cast = view.CloneAs<INamed>();
        var name = cast.Project(named => named.Name);

        Assert.Equal((4, part, "part"), (whole.UseCount, cast.Value, name.Value));
        new List<IDisposable> { whole, view, cast }.DisposeAll();
        Assert.Equal(0, _probe.Releases);
        name.Dispose();
        Assert.Equal((1, 0), (_probe.Releases, part.Releases));
    }

    [Fact]
    public void Project_BadSelector_LeavesTheCount()
    {
        using var whole = Shared.Create(_probe);

        AssertNullArgument("select", () => whole.Project<string>(null));
        AssertNullArgument("other", () => whole.SharesOwnerWith<string>(null));
        Assert.Throws<PlannedException>(() => whole.Project<string>(_ => throw new PlannedException()));
        Assert.Throws<InvalidOperationException>(() => whole.Project<string>(_ => null));

        Assert.Equal(1, whole.UseCount);
    }

    [Fact]
    public void Project_SelectorDisposesTheSource_StillOwns()
    {
        var whole = Shared.Create(_probe);

        using var view = whole.Project(probe =>
        {
            whole.Dispose();
            return probe.Releases;
        });

        Assert.Equal((0, 1, 0), (view.Value, view.UseCount, _probe.Releases));
    }

    [Fact]
    public void Dispose_SpentProjection_DoesNotKeepItsView()
    {
        using var whole = Shared.Create(_probe);
        Shared<object> view = null;
        var part = Watch(() => (view = whole.Project(_ => new object())).Value);

        OnNewThread(view.Dispose);

        Assert.False(IsReachable(part));
        GC.KeepAlive(view);
    }

    private struct Counter : ICounter
    {
        private int _count;

        public int Next() => ++_count;
    }

    [Fact]
    public void MoveAs_Shared_HandsOnTheShareOrChangesNothing()
    {
        var probe = new Probe();
        var whole = Shared.Create(probe);
        var part = whole.Project(value => value.Name.Length);

        Assert.Throws<InvalidCastException>(whole.MoveAs<string>);
        var named = whole.MoveAs<INamed>();
        var boxed = part.MoveAs<object>();

        AssertSpent("moved", () => whole.MoveAs<INamed>());
        Assert.Equal((probe, 5, 2, false), (named.Value, boxed.Value, named.UseCount, part.IsAlive));
        named.Dispose();
        Assert.False(boxed.TryMoveToUnique(out _));
        boxed.Dispose();
        Assert.Equal(1, probe.Releases);
    }
}
