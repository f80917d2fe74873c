namespace Ownership.Tests;

public class UniqueTests
{
    private readonly Probe _probe = new();

    [Fact]
    public void Move_Alive_HandsTheValueOn()
    {
        var first = Unique.Create(_probe);

        var second = first.Move();
        first.Dispose();

        Assert.Equal((false, true, 0), (first.IsAlive, second.IsAlive, _probe.Releases));
        Assert.Same(_probe, second.Value);
        second.Dispose();
        Assert.Equal(1, _probe.Releases);
    }

    [Theory]
    [InlineData("disposed")]
    [InlineData("moved")]
    public void Members_Spent_ThrowAndSayHow(string how)
    {
        var handle = Unique.Create(_probe);
        (how == "moved" ? handle.Move() : handle).Dispose();
        handle.Dispose();

        AssertSpent(how, () => _ = handle.Value);
        AssertSpent(how, () => handle.Move());
        AssertSpent(how, () => handle.MoveAs<INamed>());
        AssertSpent(how, () => handle.MoveToShared());
        AssertSpent(how, () => handle.Detach());
        Assert.Equal($"Unique<Probe>({how})", handle.ToString());
        var error = Assert.Throws<ObjectDisposedException>(() => handle.Value);
        Assert.Equal("Unique<Probe>", error.ObjectName);
        Assert.Contains(how == "moved" ? "Use the handle" : "Use it before", error.Message);
    }

    [Fact]
    public void Value_SpentStruct_Throws()
    {
        var handle = Unique.Create(0);
        Assert.Equal(0, handle.Value);
        handle.Dispose();
        AssertSpent("disposed", () => _ = handle.Value);
    }

    [Fact]
    public void MoveAs_UpAndDown_KeepsTheValue()
    {
        using var back = Unique.Create(_probe).MoveAs<INamed>().MoveAs<Probe>();
        Assert.Same(_probe, back.Value);
    }

    [Fact]
    public void MoveAs_WrongType_LeavesThisAlive()
    {
        using var handle = Unique.Create<INamed>(_probe);

        var error = Assert.Throws<InvalidCastException>(handle.MoveAs<Stream>);

        Assert.Contains("Probe, which is not a Stream", error.Message);
        Assert.Same(_probe, handle.Value);
    }

    [Fact]
    public void MoveToShared_Alive_GivesTheFirstOwner()
    {
        var unique = Unique.Create(_probe);

        using var shared = unique.MoveToShared();

        Assert.Equal((1, 0), (shared.UseCount, _probe.Releases));
        AssertSpent("moved", () => _ = unique.Value);
    }

    [Fact]
    public void Detach_Alive_ReleasesNothing()
    {
        var handle = Unique.Create(_probe, probe => probe.Dispose());

        Assert.Same(_probe, handle.Detach());
        handle.Dispose();

        Assert.Equal((false, 0), (handle.IsAlive, _probe.Releases));
    }

    [Fact]
    public void Reset_Occupied_StoresThenDisposes()
    {
        Unique<Probe> slot = null;
        Probe seen = null;
        slot = Unique.Create(new Probe(onRelease: () => seen = slot.Value));
        var next = Unique.Create(_probe);

        Unique.Reset(ref slot, next);

        Assert.Same(_probe, seen);
        Assert.False(next.IsAlive);
        Unique.Reset(ref slot);
        Unique.Reset(ref slot);
        Assert.Null(slot);
        Assert.Equal(1, _probe.Releases);
    }

    [Fact]
    public void Reset_ToItselfOrToASpentHandle_KeepsTheValue()
    {
        var slot = Unique.Create(_probe);
        var old = slot;

        Unique.Reset(ref slot, slot);
        AssertSpent("moved", () => Unique.Reset(ref slot, old));

        Assert.Equal((_probe, 0), (slot.Value, _probe.Releases));
    }

    [Fact]
    public void Swap_OneEmpty_Exchanges()
    {
        Unique<Probe> first = Unique.Create(_probe), second = null;
        Unique.Swap(ref first, ref second);
        Assert.Equal((null, _probe), (first, second.Value));
    }

    [Fact]
    public void ToString_Alive_ShowsPlainDataAndOtherwiseTheType()
    {
        Assert.Equal("Unique<Int32>(7)", Unique.Create(7).ToString());
        Assert.Equal("Unique<String>(\"bow\")", Unique.Create("bow").ToString());
        Assert.Equal("Unique<Object>(List<Byte[]>)", Unique.Create<object>(new List<byte[]>()).ToString());
        Assert.Equal("Unique<Hostile>(Hostile)", Unique.Create(new Hostile()).ToString());
    }

    private sealed class Hostile
    {
        public override string ToString() => throw new PlannedException();
    }
}
