using System.Reflection;

namespace Ownership.Tests;

/// <summary>The steps of the count, in the states that handles reach only in a race.</summary>
public class ShareCountTests
{
    private static readonly Type s_type = typeof(Shared).Assembly.GetType("Ownership.Internal.ShareCount");
    private static readonly object s_held = new(), s_next = new();

    // Boxed once, so that each call changes the same count.
    private readonly object _count = s_type.GetProperty("Single").GetValue(null);
    private object _handle = s_held;

    private static FieldInfo SpentWord => s_type.GetField("_spent", BindingFlags.Instance | BindingFlags.NonPublic);

    private long Spent
    {
        get => (long)SpentWord.GetValue(_count);
        set => SpentWord.SetValue(_count, value);
    }

    [Fact]
    public void Shares_NoneLeftButNotYetEnded_StillCountsOne()
    {
        Call("Drop", false);

        Assert.Equal((true, false, false, 1), (Get("IsAlive"), Get("HasEnded"), Get("IsHot"), Get("Shares")));
    }

    [Fact]
    public void TrySpendLast_OnlyShare_EndsTheCountWithNoTurn()
    {
        Assert.True(Step("TrySpendLast", s_held).IsDone);

        Assert.Equal((null, true, 0L), (_handle, Get("HasEnded"), Spent));
    }

    [Theory]
    [InlineData("TrySpend")]
    [InlineData("TryEndAlone")]
    public void Step_InAnotherHandlesTurn_FailsAndChangesNothing(string step)
    {
        Spent |= 1;

        var outcome = step == "TrySpend" ? Step(step, s_held, true) : Step(step, s_held, s_next, true);

        Assert.Equal((false, false), outcome);
        Assert.Equal((s_held, true, 1L), (_handle, Get("IsAlive"), Spent));
    }

    [Fact]
    public void TryEndAlone_OnlyShare_RaisesTheWordSoThatALateSwapFails()
    {
        Assert.Equal((true, true), Step("TryEndAlone", s_held, s_next, false));

        Assert.Equal((s_next, true, 2L), (_handle, Get("HasEnded"), Spent));
    }

    [Fact]
    public void TryEndAlone_ACloneCameFirst_EndsItsTurnAndKeepsTheShare()
    {
        Call("AddUnchecked");

        Assert.Equal((true, false), Step("TryEndAlone", s_held, s_next, true));

        Assert.Equal((s_held, 0L), (_handle, Spent));
        Assert.Equal(2, Get("Shares"));
    }

    [Fact]
    public void TryPassOn_CountHasJustEnded_FailsAndLeavesTheHandle()
    {
        Call("End");

        Assert.False(Step("TryPassOn", s_held, s_next).IsDone);

        Assert.Equal((s_held, true, 0L), (_handle, Get("HasEnded"), Spent));
    }

    private object Get(string property) => s_type.GetProperty(property).GetValue(_count);

    private object Call(string method, params object[] arguments) => s_type.GetMethod(method).Invoke(_count, arguments);

    /// <summary>Calls a method that takes the handle first, and may answer in its last argument.</summary>
    private (bool IsDone, bool Answer) Step(string method, params object[] rest)
    {
        object[] arguments = [_handle, .. rest];
        bool isDone = (bool)Call(method, arguments);
        _handle = arguments[0];
        return (isDone, arguments[arguments.Length - 1] is true);
    }
}
