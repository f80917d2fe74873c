using Ownership.Diagnostics;

namespace Ownership.Tests;

public sealed class InterruptedCallerTests
{
    private const int Threads = 4, Clones = 50;

    [Fact]
    public void Clone_AtOnePlaceOnManyInterruptedThreads_FindsThePlaceAndKeepsTheInterrupt()
    {
        using var owner = Shared.Create(new Probe());
        using var start = new Barrier(Threads);
        var failures = new Exception[Threads];
        Thread[] threads =
        [
            .. Enumerable.Range(0, Threads)
                .Select(i => new Thread(() => failures[i] = Record.Exception(() => CloneInterrupted(owner, start)))),
        ];

        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());

        Assert.All(failures, Assert.Null);
        Assert.Equal(1, owner.UseCount);
    }

    // An audit for each thread, so that they meet only where the place is looked up.
    private static void CloneInterrupted(Shared<Probe> owner, Barrier start)
    {
        using var audit = OwnershipAudit.Start();
        var clones = new List<Shared<Probe>>();
        start.SignalAndWait();

        Thread.CurrentThread.Interrupt();
        for (int i = 0; i < Clones; i++)
        {
            clones.Add(owner.Clone());
        }

        Assert.True(TakeInterrupt(), "The interrupt was lost.");
        Assert.Equal(
            Enumerable.Repeat("InterruptedCallerTests.CloneInterrupted", Clones),
            audit.Snapshot().LiveHandles.Select(handle => handle.Place.Method));
        clones.DisposeAll();
    }

    private static bool TakeInterrupt()
    {
        try
        {
            Thread.Sleep(1);
            return false;
        }
        catch (ThreadInterruptedException)
        {
            return true;
        }
    }
}
