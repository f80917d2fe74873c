using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public class ExplorerTests
{
    // Fails if the library in this folder was not rewritten, in which case all other tests would pass in vain.
    [Fact]
    public void FindBug_StateThatExistsOnlyInsideADispose_IsSeen()
    {
        string bug = FindBug(
            () =>
            {
                var handle = Shared.Create("value").MoveAs<object>();
                var weak = handle.ToWeak();
                Race(handle.Dispose, () => Assert.False(!handle.IsAlive && !weak.IsExpired, "between two atomics"));
            },
            schedules: 500);

        Assert.Contains("between two atomics", bug);
    }
}
