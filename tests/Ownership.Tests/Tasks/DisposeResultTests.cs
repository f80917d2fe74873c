using System.Collections.Concurrent;
using Nito.AsyncEx;
using static Ownership.Tests.Tasks.Openings;

namespace Ownership.Tests.Tasks;

public class DisposeResultTests : LeakFree
{
    [Fact]
    public void DisposeResult_NowOrLater_PrefersDisposeAsync()
    {
        DualProbe now = new(), later = new();
        var opening = new TaskCompletionSource<DualProbe>();

        Task.FromResult(now).DisposeResult();
        opening.Task.DisposeResult();
        Assert.Equal(["async"], now.Calls);
        opening.SetResult(later);

        Assert.Equal(["async"], later.Calls);
    }

    [Fact]
    public async Task DisposeResult_CallersContextEnds_StillFinishesTheRelease()
    {
        var mayFinish = Gate();
        var finished = Gate();
        var owner = Unique.Create(new AsyncProbe(async () =>
        {
            await mayFinish.Task;
            finished.SetResult();
        }));

        OnNewThread(() => AsyncContext.Run(() => Task.FromResult(owner).DisposeResult()));
        mayFinish.SetResult();

        await finished.Task.WaitAsync(Patience);
        Assert.False(owner.IsAlive);
    }

    [Fact]
    public void DisposeResult_ReleasesAndTasksFail_ReportsOnlyTheReleases()
    {
        string mark = Guid.NewGuid().ToString();
        ConcurrentQueue<string> seen = [];
        void Note(object sender, UnobservedTaskExceptionEventArgs e) =>
            seen.Enqueue(e.Exception.InnerException.Message);
        Probe Throwing(string name) => new(onRelease: () => throw new OperationCanceledException(mark + name));
        string[] Reported() => [.. seen.Where(text => text.Contains(mark)).Select(text => text[mark.Length..]).Order()];

        TaskScheduler.UnobservedTaskException += Note;
        try
        {
            OnNewThread(() =>
            {
                Failed(mark + "task").DisposeResult();
                Task.FromResult<Probe>(null).DisposeResult();
                Opened(Throwing("late")).DisposeResult();
                OwnerTasks.WhenAny(Failed(mark + "loser"), Opened(new()), Opened(Throwing("any"))).DisposeResult();
                Assert.Equal([mark], FailuresOf(OwnerTasks.WhenAll(Opened(Throwing("all")), Failed(mark))));
            });
            CollectGarbage();
        }
        finally
        {
            TaskScheduler.UnobservedTaskException -= Note;
        }

        Assert.Equal(["all", "any", "late"], Reported());
    }
}
