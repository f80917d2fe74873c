using System.Diagnostics;
using System.Reflection;

namespace Ownership.Tests;

public class SharedTests
{
    public static readonly TheoryData<string, string> SpentHandles = Pairs();

    private readonly Probe _probe = new();

    [Theory]
    [InlineData(0, 1, 2, 3)]
    [InlineData(3, 2, 1, 0)]
    [InlineData(1, 3, 0, 2)]
    [InlineData(0, 2, 3, 1)]
    public void Dispose_InAnyOrderAndTwice_GivesUpOneShareEach(params int[] order)
    {
        var first = Shared.Create(_probe);
        Shared<Probe>[] owners = [first, first.Clone(), first.Clone(), first.Clone()];
        var weak = first.ToWeak();

        for (int i = 0; i < order.Length; i++)
        {
            Assert.Equal((4 - i, 0), (weak.UseCount, _probe.Releases));
            owners[order[i]].Dispose();
            owners[order[i]].Dispose();
            Assert.False(owners[order[i]].IsAlive);
        }

        Assert.Equal(1, _probe.Releases);
    }

    [Fact]
    public void Dispose_OldCloneAgain_DoesNotTouchItsSuccessor()
    {
        using var first = Shared.Create(_probe);
        var old = first.Clone();
        old.Dispose();
        using var successor = first.Clone();

        old.Dispose();

        Assert.Equal(2, successor.UseCount);
    }

    [Fact]
    public void Move_AnyOwner_KeepsTheCount()
    {
        var first = Shared.Create(_probe);
        Shared<Probe>[] owners = [first, first.Clone(), first.Clone(), first.Project(probe => probe)];

        List<Shared<Probe>> moved = [.. owners.Select(owner => owner.Move().Move())];
        Assert.All(owners, owner => Assert.False(owner.IsAlive));
        owners.DisposeAll();

        Assert.All(moved, owner => Assert.Equal((4, _probe), (owner.UseCount, owner.Value)));
        moved.DisposeAll();
        Assert.Equal(1, _probe.Releases);
    }

    [Theory]
    [MemberData(nameof(SpentHandles))]
    public void Members_Spent_ThrowOrReturnFalse(string how, string kind)
    {
        var first = Shared.Create<object>(_probe);
        using var keeper = first.Clone().Move();
        var handle = kind switch
        {
            "first" => first,
            "clone" => first.Clone(),
            "moved in" => first.Move(),
            _ => first.Project<object>(_ => "part"),
        };
        (how == "moved" ? handle.Move() : handle).Dispose();
        handle.Dispose();
        int count = keeper.UseCount;

        AssertSpent(how, () => _ = handle.Value);
        AssertSpent(how, () => handle.Clone());
        AssertSpent(how, () => handle.Move());
        AssertSpent(how, () => handle.CloneAs<object>());
        AssertSpent(how, () => handle.Project(value => value));
        AssertSpent(how, () => handle.ToWeak());
        AssertSpent(how, () => handle.Lease());
        AssertSpent(how, () => handle.SharesOwnerWith(keeper));
        AssertSpent(how, () => keeper.SharesOwnerWith(handle));
        AssertSpent(how, () => Shared.MakeExclusive(ref handle, value => value));
        Assert.False(handle.TryClone(out _) || handle.TryCloneAs<object>(out _));
        Assert.False(handle.TryLease(out _) || handle.TryMoveToUnique(out _));
        Assert.Equal((false, 0, count), (handle.IsAlive, handle.UseCount, keeper.UseCount));
        Assert.Equal($"Shared<Object>({how})", handle.ToString());
    }

    [Fact]
    public void TryClone_Alive_AddsAnOwner()
    {
        using var first = Shared.Create(_probe);
        using var part = first.Project(probe => probe.Name);

        Assert.True(first.TryClone(out var clone));
        Assert.True(part.TryClone(out var partClone));

        Assert.Equal((4, _probe, "probe"), (first.UseCount, clone.Value, partClone.Value));
        Assert.NotEqual(first, clone);
    }

    [Fact]
    public void Clone_AtTheLimit_ThrowsAndStaysCorrect()
    {
        var first = Shared.Create(_probe);
        var weak = first.ToWeak();
        Workings.AddShares(first, int.MaxValue - 2);
        var last = first.Clone();
        Assert.Equal(int.MaxValue, first.UseCount);

        Assert.Contains("owners", Assert.Throws<OverflowException>(first.Clone).Message);
        Assert.Throws<OverflowException>(weak.Lock);
        Assert.Throws<OverflowException>(() => { first.Lease(); });
        last.Dispose();
        using (first.Lease())
        {
            Assert.Throws<OverflowException>(first.Clone);
        }

        Workings.AddShares(first, -(int.MaxValue - 2));
        Assert.Equal(1, first.UseCount);
        first.Dispose();
        Assert.Equal(1, _probe.Releases);
    }

    [Fact]
    public void ResetAndSwap_Variables_KeepTheCounts()
    {
        Shared<Probe> first = Shared.Create(_probe), second = null, next = first.Clone();

        Shared.Reset(ref second, next);
        Shared.Reset(ref second, second);
        Assert.Equal((false, 2), (next.IsAlive, second.UseCount));

        Shared.Reset(ref first);
        Shared.Swap(ref first, ref second);
        Assert.Equal((1, null), (first.UseCount, second));
    }

    [Fact]
    public void ToStringAndDebugView_Alive_ShowValueAndCount()
    {
        using var first = Shared.Create<INamed>(_probe);
        using var second = first.Clone();
        using var slot = new AtomicShared<INamed>(first.Clone());

        Assert.Equal("Shared<INamed>(Probe, UseCount = 3)", first.ToString());
        Assert.All<object>([first, first.ToWeak(), slot], handle => Assert.Equal((_probe, 3), DebugView(handle)));
        Assert.Equal((7, 1), DebugView(Unique.Create(7)));
        second.Dispose();
        Assert.Equal((null, 0), DebugView(second));
    }

    private static (object, int) DebugView(object handle)
    {
        Type proxy = Type.GetType(handle.GetType().GetCustomAttribute<DebuggerTypeProxyAttribute>().ProxyTypeName);
        object view = Activator.CreateInstance(proxy, handle);
        return (proxy.GetProperty("Value").GetValue(view), (int)proxy.GetProperty("UseCount").GetValue(view));
    }

    private static TheoryData<string, string> Pairs()
    {
        TheoryData<string, string> pairs = [];
        foreach (string kind in new[] { "first", "clone", "moved in", "projection" })
        {
            pairs.Add("disposed", kind);
            pairs.Add("moved", kind);
        }

        return pairs;
    }
}
