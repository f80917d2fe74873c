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
                using var keeper = Shared.Create("value");
                var handle = keeper.Project(text => text);
                Race(handle.Dispose, () =>
                    Assert.False(!handle.IsAlive && keeper.UseCount == 2, "between two atomics"));
            },
            schedules: 500);

        Assert.Contains("between two atomics", bug);
    }
}
