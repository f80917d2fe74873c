using Microsoft.Coyote;
using Microsoft.Coyote.SystematicTesting;
using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public class TaskRaceTests
{
    // Coyote cannot fire the runtime's timer, so the race with a timeout is run on real threads, in StressTests.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Result_AgainstItsCancellation_IsGivenOrDisposed(bool isTimed)
    {
        HashSet<TaskStatus> outcomes = [];
        ExploreContinuations(
            () =>
            {
                var resource = new Resource();
                var opening = new TaskCompletionSource<Resource>();
                using var source = new CancellationTokenSource();
                TimeSpan timeout = isTimed ? TimeSpan.FromHours(1) : Timeout.InfiniteTimeSpan;
                Task<Resource> wait = null;

                Race(
                    () => wait = opening.Task.WaitOrDisposeAsync(timeout, source.Token),
                    () => opening.SetResult(resource),
                    source.Cancel);
                Task.WhenAny(wait).Wait();

                Assert.Equal(!wait.IsCompletedSuccessfully, resource.IsReleased);
                outcomes.Add(wait.Status);
            },
            schedules: 200);

        Assert.Equal([TaskStatus.RanToCompletion, TaskStatus.Canceled], outcomes.Order());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WhenAny_ResultsAgainstEachOther_SparesOnlyTheWinner(bool isOneObject) => ExploreContinuations(
        () =>
        {
            Resource first = new(), second = isOneObject ? first : new();
            TaskCompletionSource<Resource> a = new(), b = new(), c = new();
            Task<Resource> any = OwnerTasks.WhenAny(a.Task, b.Task, c.Task);

            Race(() => a.SetResult(first), () => b.SetResult(second), c.SetCanceled);

            Assert.Equal((first != any.Result, second != any.Result), (first.IsReleased, second.IsReleased));
        },
        schedules: 200);

    // Coyote does not know ContinueWith, and the usual explorer refuses it. The library's continuations run on the
    // thread that ends the task, so Coyote schedules them all the same.
    private static void ExploreContinuations(Action scenario, uint schedules)
    {
        var configuration = Configuration.Create()
            .WithPartiallyControlledConcurrencyAllowed()
            .WithUncontrolledConcurrencyResolutionTimeout(attempts: 1, delay: 1)
            .WithSystematicFuzzingFallbackEnabled(false)
            .WithDeadlockTimeout(30_000)
            .WithRandomGeneratorSeed(1)
            .WithTestingIterations(schedules)
            .WithTelemetryEnabled(false);
        using var engine = TestingEngine.Create(configuration, scenario);
        engine.Run();
        Assert.Empty(engine.TestReport.BugReports.Concat(engine.TestReport.InternalErrors));
    }
}
