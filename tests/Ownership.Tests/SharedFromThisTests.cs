namespace Ownership.Tests;

public sealed class SharedFromThisTests : IDisposable
{
    private readonly SelfAware _value = new();

    public void Dispose() => _value.Dispose();

    [Theory]
    [InlineData("create")]
    [InlineData("as object")]
    [InlineData("from unique")]
    [InlineData("cyclic")]
    public void SharedFromThis_Owned_JoinsTheCount(string how)
    {
        IDisposable first = how switch
        {
            "create" => Shared.Create(_value),
            "as object" => Shared.Create<object>(_value),
            "from unique" => Unique.Create(_value).MoveToShared(),
            _ => Shared.CreateCyclic<SelfAware>(_ => _value),
        };

        var second = _value.Share();
        Assert.Equal((2, 2, _value), (second.UseCount, _value.Watch().UseCount, second.Value));
        first.Dispose();
        Assert.Equal(0, _value.Releases);
        second.Dispose();

        Assert.Equal(1, _value.Releases);
        AssertUnowned(_value);
    }

    [Fact]
    public void SharedFromThis_NoSharedOwner_Throws()
    {
        AssertUnowned(_value);
        var unique = Unique.Create(_value);
        AssertUnowned(_value);
        Assert.True(unique.MoveToShared().TryMoveToUnique(out _));
        AssertUnowned(_value);
        Shared.Create(_value, AssertUnowned).Dispose();
    }

    [Fact]
    public void Create_SecondCount_ThrowsAndLeavesAllIntact()
    {
        using var first = Shared.Create(_value);
        var unique = Unique.Create(_value);
        Weak<SelfAware> cyclic = null;

        Assert.Contains(
            "already has a count", Assert.Throws<InvalidOperationException>(() => Shared.Create(_value)).Message);
        Assert.Throws<InvalidOperationException>(() => new Shared<object>(_value, _ => { }));
        Assert.Throws<InvalidOperationException>(unique.MoveToShared);
        Assert.Throws<InvalidOperationException>(() => Shared.CreateCyclic<SelfAware>(weak =>
        {
            cyclic = weak;
            return _value;
        }));

        Assert.True(unique.IsAlive && cyclic.WhenExpired().IsCompleted);
        Assert.Equal((1, 0), (first.UseCount, _value.Releases));
        Assert.True(_value.Share().SharesOwnerWith(first));
    }

    [Fact]
    public void Create_AgainFromInsideTheRelease_StartsANewCount()
    {
        Shared<SelfAware> second = null;
        var first = Shared.Create(_value, value => { second = Shared.Create(value); });
        var old = _value.Watch();

        first.Dispose();

        Assert.True(old.IsExpired);
        Assert.True(_value.Share().SharesOwnerWith(second));
    }

    [Fact]
    public void MakeExclusive_SoleOrMemberwiseCopy_GetsItsOwnCount()
    {
        var slot = Shared.Create(_value);
        var old = _value.Watch();
        Shared.MakeExclusive(ref slot, value => value.Copy());
        using var other = _value.Share();
        Assert.Equal((true, 2), (old.IsExpired, slot.UseCount));
        AssertUnowned(_value.Copy());

        var copy = Shared.MakeExclusive(ref slot, value => value.Copy());

        Assert.True(copy.Share().SharesOwnerWith(slot));
        Assert.Equal(1, other.UseCount);
    }

    [Fact]
    public void SharedFromThis_WrongTypeArgument_SaysSo()
    {
        using var owner = Shared.Create(new Mistaken());
        Assert.Contains("type argument", Assert.Throws<InvalidOperationException>(owner.Value.Share).Message);
    }

    private static void AssertUnowned(SelfAware value)
    {
        Assert.Contains("No Shared owns", Assert.Throws<InvalidOperationException>(value.Share).Message);
        var weak = value.Watch();
        Assert.Equal((true, null, false), (weak.IsExpired, weak.Lock(), weak.TryLease(out _)));
        Assert.True(weak.WhenExpired().IsCompleted);
    }

    private sealed class Mistaken : EnableSharedFromThis<string>
    {
        public Shared<string> Share() => SharedFromThis();
    }
}
