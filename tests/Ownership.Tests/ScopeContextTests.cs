using System.Diagnostics;
using Nito.AsyncEx;

namespace Ownership.Tests;

/// <summary>A scope acts as stacked using statements would.</summary>
public class ScopeContextTests
{
    [Fact]
    public void DisposeAsync_AfterAReleaseThatWaits_GoesOnOnTheCallersThread() => OnNewThread(() => AsyncContext.Run(
        async () =>
        {
            List<int> threads = [];
            await using (var scope = new DisposeScope())
            {
                scope.Add(new Probe(onRelease: () => threads.Add(Environment.CurrentManagedThreadId)));
                scope.Defer(() => Task.Delay(1));
                scope.Add(Unique.Create(new Probe(onRelease: () => threads.Add(Environment.CurrentManagedThreadId))));
                scope.Defer(() => Task.Delay(1));
            }

            Assert.Equal([Environment.CurrentManagedThreadId, Environment.CurrentManagedThreadId], threads);
        }));

    [Fact]
    public async Task DisposeAsync_StopsActivities_RestoresTheCurrentOne()
    {
        using var outer = new Activity("outer").Start();

        await using (var scope = new DisposeScope())
        {
            scope.Defer(() => Task.Delay(1));
            scope.Add(new Activity("plain").Start());
            scope.Add(new DisposeScope()).Add(new Activity("nested").Start());
            scope.Add(Shared.Create(new Activity("owned").Start()));
            scope.Add(Unique.Create(new Activity("by an action").Start(), activity =>
            {
                activity.Stop();
                return Task.CompletedTask;
            }));
        }

        Assert.Same(outer, Activity.Current);
    }

    [Fact]
    public void Dispose_AsyncOnlyReleaseThatDoesNotWait_KeepsItsAsyncLocal()
    {
        var local = new AsyncLocal<string> { Value = "before" };

        using (var scope = new DisposeScope())
        {
            scope.Defer(() =>
            {
                local.Value = "after";
                return Task.CompletedTask;
            });
        }

        Assert.Equal("after", local.Value);
    }
}
