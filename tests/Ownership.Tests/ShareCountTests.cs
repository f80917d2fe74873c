using System.Reflection;

namespace Ownership.Tests;

/// <summary>The steps of the count, in the states that handles reach only in a race.</summary>
public class ShareCountTests
{
    private static readonly Type s_type = typeof(Shared).Assembly.GetType("Ownership.Internal.ShareCount");

    // Boxed once, so that each call changes the same count.
    private readonly object _count = s_type.GetProperty("Single").GetValue(null);

    private (bool IsAlive, bool HasEnded, long Shares) State =>
        ((bool)Get("IsAlive"), (bool)Get("HasEnded"), (long)Get("Shares"));

    [Fact]
    public void Drop_LastShareOfAHotCount_StillCountsOneUntilItIsCooled()
    {
        Assert.True(Try("TryMakeHot"));

        Assert.Equal((true, true), Drop());
        Assert.Equal((true, false, 1), State);

        Assert.True(Try("Cool"));
        Assert.Equal((false, true, 0), State);
    }

    [Fact]
    public void Cool_AShareCameAfterTheLastDrop_LeavesTheReleaseToIt()
    {
        Try("TryMakeHot");
        Drop();

        Assert.True(Try("TryAdd"));

        Assert.False(Try("Cool"));
        Assert.Equal((true, false), Drop());
        Assert.False(Try("TryAdd"));
    }

    [Fact]
    public void TryMakeHot_Twice_FailsAndKeepsTheShares()
    {
        Assert.Equal((true, false), (Try("TryMakeHot"), Try("TryMakeHot")));

        Assert.Equal((true, false, 1), State);
    }

    [Theory]
    [InlineData("TryAdd")]
    [InlineData("TryMakeHot")]
    public void TryEndAlone_AShareOrHeatCameFirst_Fails(string first)
    {
        Try(first);

        Assert.False(Try("TryEndAlone"));
        Assert.True(State.IsAlive);
    }

    private object Get(string property) => s_type.GetProperty(property).GetValue(_count);

    private bool Try(string method) => (bool)s_type.GetMethod(method).Invoke(_count, null);

    private (bool IsNoneLeft, bool IsHot) Drop()
    {
        object[] isHot = [false];
        return ((bool)s_type.GetMethod("Drop").Invoke(_count, isHot), (bool)isHot[0]);
    }
}
