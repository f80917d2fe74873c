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
    [InlineData("TryVeto")]
    public void TryEndAlone_TheWordChangedSince_Fails(string change)
    {
        object word = Get("Word");

        Assert.True(Try(change));

        Assert.False(Try("TryEndAlone", word));
        Assert.True(State.IsAlive);
        Assert.Equal(change == "TryVeto", Try("TryEndAlone", Get("Word")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData((1 << 28) - 1)]
    public void TryVeto_AlsoWhereTheVetoesWrap_LeavesTheSharesAndNeverRevives(int vetoes)
    {
        s_type.GetField("_word", BindingFlags.Instance | BindingFlags.NonPublic)
            .SetValue(_count, (long)Get("Word") + vetoes);

        Assert.True(Try("TryVeto"));
        Assert.Equal((true, false, 1), State);
        Assert.Equal((true, false), Drop());

        Assert.Equal((false, true, 0), State);
        Assert.Equal((false, false, false), (Try("TryVeto"), Try("TryAdd"), Try("TryEndAlone", Get("Word"))));
    }

    private object Get(string property) => s_type.GetProperty(property).GetValue(_count);

    private bool Try(string method, params object[] words) => (bool)s_type.GetMethod(method).Invoke(_count, words);

    private (bool IsNoneLeft, bool IsHot) Drop()
    {
        object[] isHot = [false];
        return ((bool)s_type.GetMethod("Drop").Invoke(_count, isHot), (bool)isHot[0]);
    }
}
