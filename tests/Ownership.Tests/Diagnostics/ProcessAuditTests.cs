using Ownership.Diagnostics;

namespace Ownership.Tests;

[Collection(nameof(Alone))]
public sealed class ProcessAuditTests
{
    [Fact]
    public async Task StartForProcess_InAnAsyncSetUp_SeesTheTest()
    {
        using var audit = await SetUpAsync(OwnershipAudit.StartForProcess);
        audit.AssertNoLeaks();

        using var leak = Unique.Create(new Probe());

        Assert.Single(Assert.Throws<OwnershipLeakException>(audit.AssertNoLeaks).Report.LiveHandles);
    }

    [Fact]
    public async Task StartForProcess_WorkThatBeganEarlier_IsSeen()
    {
        var gate = Gate();
        var fixture = Task.Run(async () =>
        {
            await gate.Task;
            return Shared.Create(new Probe());
        });
        using OwnershipAudit process = OwnershipAudit.StartForProcess(), flow = OwnershipAudit.Start();

        gate.SetResult();
        var leak = await fixture;

        Assert.Equal((1, 0), (process.Snapshot().LiveHandles.Count, flow.Snapshot().LiveHandles.Count));
        leak.Dispose();
        process.AssertNoLeaks();
        Assert.Contains("ProcessAuditTests.", Assert.Throws<ObjectDisposedException>(() => leak.Value).Message);
    }

    [Fact]
    public void StartForProcess_OverlappingAudits_EachSeeTheirOwnTime()
    {
        using var before = Shared.Create(0);
        using var first = OwnershipAudit.StartForProcess();
        using var one = before.Clone();
        using OwnershipAudit second = OwnershipAudit.StartForProcess(), flow = OwnershipAudit.Start();
        using var two = before.Clone();
        Assert.Equal([2, 1, 1], new[] { first, second, flow }.Select(audit => audit.Snapshot().LiveHandles.Count));

        first.Dispose();
        first.Dispose();
        using var lease = before.Lease();

        Assert.Equal([2, 2], new[] { second, flow }.Select(audit => audit.Snapshot().LiveHandles.Count));
        Assert.Throws<ObjectDisposedException>(first.AssertNoLeaks);
    }

    [Fact]
    public async Task StartForProcess_ObjectAdoptedInTwoFlows_IsRefusedAndLeavesNoTrace()
    {
        var probe = new Probe();
        using var process = OwnershipAudit.StartForProcess();
        var first = await SetUpAsync(() => Unique.Create(probe));
        using var flow = OwnershipAudit.Start();

        Assert.Throws<InvalidOperationException>(() => Unique.Create(probe));

        first.Detach();
        Unique.Create(probe).Dispose();
        Assert.Equal(1, probe.Releases);
        process.AssertNoLeaks();
    }

    [Fact]
    public void Dispose_ProcessAudit_StopsTracking()
    {
        var audit = OwnershipAudit.StartForProcess();
        audit.Dispose();

        var probe = new Probe();
        using Unique<Probe> first = new(probe), second = new(probe);
        second.Detach();

        Assert.DoesNotContain("ProcessAuditTests", Assert.Throws<ObjectDisposedException>(() => second.Value).Message);
    }

    [Fact]
    public async Task AssertNoLeaks_NothingRecordedAndOutsideItsFlow_IsRefused()
    {
        using var outer = OwnershipAudit.Start();
        using var audit = await SetUpAsync(OwnershipAudit.Start);
        using var unseen = Unique.Create(new Probe());

        Assert.Contains("StartForProcess", Assert.Throws<InvalidOperationException>(audit.AssertNoLeaks).Message);
        Assert.Empty(audit.Snapshot().LiveHandles);
    }

    [Fact]
    public async Task AssertNoLeaks_RecordedSomethingOrInsideItsFlow_Passes()
    {
        using var used = await SetUpAsync(() =>
        {
            var audit = OwnershipAudit.Start();
            Unique.Create(1).Dispose();
            return audit;
        });
        using OwnershipAudit outer = OwnershipAudit.Start(), inner = OwnershipAudit.Start();

        Assert.Null(Record.Exception(used.AssertNoLeaks));
        Assert.Null(await Record.ExceptionAsync(() => Task.Run(outer.AssertNoLeaks)));
        outer.Dispose();
        Assert.Null(Record.Exception(inner.AssertNoLeaks));
    }

    private static async Task<T> SetUpAsync<T>(Func<T> make)
    {
        await Task.Yield();
        return make();
    }
}
