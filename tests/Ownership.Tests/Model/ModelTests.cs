using CsCheck;
using Ownership.Diagnostics;

namespace Ownership.Tests.Model;

/// <summary>Runs random programs on the library and on a plain model, and compares them after every step.</summary>
public class ModelTests
{
    private static readonly Gen<Step[]> s_programs =
        Gen.Select(
            Gen.Enum<Operation>(), Gen.Int[0, 999], Gen.Int[0, 999], (operation, x, y) => new Step(operation, x, y))
            .Array[1, 80];

    [Theory]
    [InlineData(false, 3000)]
    [InlineData(true, 200)]
    public void RandomPrograms_MatchTheModel(bool isAudited, int programs) => OnNewThread(() =>
    {
        // CsCheck seeds only the first case of a sample, so each case is a sample with a seed of its own.
        for (uint seed = 1; seed <= programs; seed++)
        {
            s_programs.Sample(
                steps => Run(steps, isAudited), seed: new PCG(stream: 1, seed).ToString(), iter: 1, threads: 1);
        }
    });

    private static void Run(Step[] steps, bool isAudited)
    {
        using var audit = isAudited ? OwnershipAudit.Start() : null;
        var world = new World();
        var interpreter = new Interpreter(world);
        interpreter.Run(new Queue<Step>(steps));
        if (audit is not null)
        {
            Assert.Equal(world.Values.Sum(value => value.Shares), audit.Snapshot().LiveHandles.Count);
        }

        interpreter.DisposeEverything();
        Assert.All(world.Values, value => Assert.Equal(0, value.Shares));
        audit?.AssertNoLeaks();
    }
}
