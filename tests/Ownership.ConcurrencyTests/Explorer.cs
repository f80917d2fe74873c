using Microsoft.Coyote;
using Microsoft.Coyote.SystematicTesting;

// Coyote's scheduler and the library's list of readers belong to the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Ownership.ConcurrencyTests;

/// <summary>
/// Runs a scenario under many seeded schedules, switching threads at each atomic, volatile or lock operation.
/// </summary>
internal static class Explorer
{
    /// <summary>A plain run explores the first quarter of the schedules. CI sets the factor to 1, for all.</summary>
    private static readonly double s_factor =
        uint.TryParse(Environment.GetEnvironmentVariable("OWNERSHIP_SCHEDULE_FACTOR"), out uint factor) ? factor : 0.25;

    public static void Explore(Action scenario, uint schedules = 500)
    {
        string bug = FindBug(scenario, (uint)Math.Ceiling(schedules * s_factor));
        Assert.True(bug is null, bug);
    }

    public static string FindBug(Action scenario, uint schedules)
    {
        var configuration = Configuration.Create()
            .WithTelemetryEnabled(false)
            .WithTestingIterations(schedules)
            .WithRandomGeneratorSeed(1)
            .WithAtomicOperationRaceCheckingEnabled()
            .WithVolatileOperationRaceCheckingEnabled()
            .WithLockAccessRaceCheckingEnabled()
            .WithSystematicFuzzingFallbackEnabled(false)
            .WithPartiallyControlledConcurrencyAllowed(false)
            .WithFailureOnMaxStepsBoundEnabled()
            .WithMaxSchedulingSteps(500, 50_000)
            .WithDeadlockTimeout(30_000);
        using var engine = TestingEngine.Create(configuration, scenario);
        engine.Run();
        return engine.TestReport.BugReports.Concat(engine.TestReport.InternalErrors).FirstOrDefault();
    }

    // An array, because Coyote does not know the overload of WaitAll that takes a span.
    public static void Race(params Action[] actions) =>
        Task.WaitAll(Array.ConvertAll(actions, action => Task.Run(action)));

    public static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    public static void UnlessSpent(Action action)
    {
        try
        {
            action();
        }
        catch (ObjectDisposedException)
        {
            // The other thread was first.
        }
    }
}
