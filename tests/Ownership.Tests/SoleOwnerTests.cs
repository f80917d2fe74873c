namespace Ownership.Tests;

public class SoleOwnerTests
{
    private readonly Probe _probe = new();

    [Fact]
    public void TryMoveToUnique_SoleOwner_ExpiresWeaksWithoutReleasing()
    {
        var shared = Shared.Create(_probe);
        var weak = shared.ToWeak();

        Assert.True(shared.TryMoveToUnique(out var unique));

        AssertSpent("moved", () => _ = shared.Value);
        Assert.Equal((null, true), (weak.Lock(), weak.WhenExpired().IsCompleted));
        Assert.Equal((_probe, 0), (unique.Value, _probe.Releases));
    }

    [Fact]
    public void TryMoveToUnique_OldHandleAndWeak_DoNotKeepTheValue()
    {
        object old = null;
        var value = Watch(() =>
        {
            var shared = Shared.Create(new Probe());
            old = (shared, shared.ToWeak());
            return shared.TryMoveToUnique(out var unique) ? unique.Detach() : this;
        });

        Assert.False(IsReachable(value));
        GC.KeepAlive(old);
    }

    [Fact]
    public void TryMoveToUnique_AnotherOwnerOrLease_ChangesNothing()
    {
        using var shared = Shared.Create(_probe);
        using (var clone = shared.Clone())
        {
            Assert.False(shared.TryMoveToUnique(out _) || clone.TryMoveToUnique(out _));
            Assert.Equal((2, 2), (shared.UseCount, clone.UseCount));
        }

        using (shared.Lease())
        {
            Assert.False(shared.TryMoveToUnique(out _));
        }

        Assert.True(shared.TryMoveToUnique(out _));
    }

    [Fact]
    public void TryMoveToUnique_View_TakesACastButNoProjection()
    {
        var whole = Shared.Create(_probe);
        var cast = whole.CloneAs<INamed>();
        var projection = whole.Project(probe => probe);
        var weakCast = cast.ToWeak();
        var castProjection = projection.CloneAs<INamed>();
        new List<IDisposable> { whole, cast, projection }.DisposeAll();

        Assert.False(castProjection.TryMoveToUnique(out _));
        var sole = weakCast.Lock();
        castProjection.Dispose();
        Assert.True(sole.TryMoveToUnique(out var unique));

        unique.Dispose();
        Assert.Equal(1, _probe.Releases);
    }

    [Fact]
    public void MakeExclusive_SoleOwner_KeepsTheValueAndCutsOffWeaks()
    {
        int releases = 0;
        var slot = Shared.Create(_probe, _ => { releases++; });
        var before = slot;
        var weak = slot.ToWeak();

        Assert.Same(_probe, Shared.MakeExclusive(ref slot, _ => throw new PlannedException()));

        Assert.Same(before, slot);
        Assert.Equal((null, true), (weak.Lock(), weak.WhenExpired().IsCompleted));
        Assert.Equal((1, 1, 0), (slot.UseCount, slot.ToWeak().UseCount, releases));
        slot.Dispose();
        Assert.Equal((1, 0), (releases, _probe.Releases));
    }

    [Fact]
    public void MakeExclusive_SoleCast_KeepsTheValue()
    {
        var whole = Shared.Create(_probe);
        var cast = whole.CloneAs<INamed>();
        var number = Shared.Create(5);
        var boxed = number.CloneAs<object>();
        whole.Dispose();
        number.Dispose();

        Assert.Same(_probe, Shared.MakeExclusive(ref cast, _ => null));
        Assert.Equal(5, Shared.MakeExclusive(ref boxed, _ => null));

        Assert.Equal((1, 1), (cast.UseCount, boxed.UseCount));
        cast.Dispose();
        Assert.Equal(1, _probe.Releases);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MakeExclusive_Shared_CopiesAndKeepsTheAction(bool isAsync)
    {
        List<string> released = [];
        var slot = isAsync
            ? Shared.Create(_probe, probe => Task.Run(() => released.Add(probe.Name)))
            : Shared.Create(_probe, probe => released.Add(probe.Name));
        var other = slot.Clone();
        var weak = slot.ToWeak();

        var copy = Shared.MakeExclusive(ref slot, _ => new Probe("copy"));

        Assert.Equal((copy, 1, _probe, 1), (slot.Value, slot.UseCount, other.Value, weak.UseCount));
        slot.Dispose();
        other.Dispose();
        Assert.Equal(["copy", "probe"], released);
    }

    [Fact]
    public void MakeExclusive_SoleProjection_CopiesAndReleasesTheWhole()
    {
        int releases = 0;
        var whole = Shared.Create(_probe, _ => { releases++; });
        var slot = whole.Project(_ => new Probe("part"));
        whole.Dispose();

        var copy = Shared.MakeExclusive(ref slot, part => new Probe(part.Name + " copy"));
        slot.Dispose();

        Assert.Equal(("part copy", 1, 1), (copy.Name, copy.Releases, releases));
    }

    [Fact]
    public void MakeExclusive_BadCopy_ChangesNothing()
    {
        Shared<Probe> slot = Shared.Create(_probe), empty = null;
        using var other = slot.Clone();

        AssertNullArgument("slot", () => Shared.MakeExclusive(ref empty, probe => probe));
        AssertNullArgument("copy", () => Shared.MakeExclusive(ref slot, null));
        Assert.Throws<PlannedException>(() => Shared.MakeExclusive(ref slot, _ => throw new PlannedException()));
        Assert.Throws<InvalidOperationException>(() => Shared.MakeExclusive(ref slot, _ => null));
        var error = Assert.Throws<InvalidOperationException>(() => Shared.MakeExclusive(ref slot, probe => probe));

        Assert.Contains("released twice", error.Message);
        Assert.Equal((_probe, 2), (slot.Value, slot.UseCount));
    }

    [Fact]
    public void MakeExclusive_ImmutableCopiedAsItself_IsAccepted()
    {
        var slot = Shared.Create("text");
        using var other = slot.Clone();

        Shared.MakeExclusive(ref slot, text => text);

        Assert.False(slot.SharesOwnerWith(other));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MakeExclusive_WithTheCopysOwnRelease_LeavesTheOriginalToItsReader(bool isAsync)
    {
        List<byte> released = [];
        var slot = Shared.Create(new Memory<byte>([1]), _ => _probe.Dispose());
        var reader = slot.Clone();

        _ = isAsync
            ? Shared.MakeExclusive(ref slot, _ => new byte[] { 2 }, copy => Task.Run(() => released.Add(copy.Span[0])))
            : Shared.MakeExclusive(ref slot, _ => new byte[] { 2 }, copy => released.Add(copy.Span[0]));
        slot.Dispose();

        Assert.Equal((2, 0), (Assert.Single(released), _probe.Releases));
        Shared.MakeExclusive(ref reader, _ => throw new PlannedException(), _ => released.Clear());
        reader.Dispose();
        Assert.Equal((1, 1), (released.Count, _probe.Releases));
    }

    [Fact]
    public void MakeExclusive_NullReleaseOrTheOriginalWithARelease_ChangesNothing()
    {
        var slot = Shared.Create("text");
        using var other = slot.Clone();

        AssertNullArgument("releaseCopy", () => Shared.MakeExclusive(ref slot, _ => "", (Action<string>)null));
        AssertNullArgument("releaseCopy", () => Shared.MakeExclusive(ref slot, _ => "", (Func<string, Task>)null));
        AssertNullArgument("releaseCopy", () => Shared.MakeExclusive(ref slot, _ => "", (Func<string, ValueTask>)null));
        Assert.Throws<InvalidOperationException>(() => Shared.MakeExclusive(ref slot, text => text, _ => { }));

        Assert.True(slot.SharesOwnerWith(other));
    }
}
