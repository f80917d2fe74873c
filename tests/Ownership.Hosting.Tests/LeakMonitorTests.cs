using System.Runtime.CompilerServices;
using Ownership.Diagnostics;

namespace Ownership.Hosting.Tests;

/// <summary>The monitor belongs to the process, so nothing runs beside these.</summary>
[CollectionDefinition(nameof(LeakMonitorTests), DisableParallelization = true)]
[Collection(nameof(LeakMonitorTests))]
public sealed class LeakMonitorTests : HostTest
{
    [Fact]
    public async Task AddLeakMonitor_TwiceAndAFirstLoadLeaks_LogsItOnceWithItsPlace()
    {
        Services.AddLeakMonitor(sampleOneIn: 1).AddLeakMonitor(sampleOneIn: int.MaxValue);
        Services.AddReloadable(_ => Leak());
        await StartAsync();

        await Patience.UntilAsync(() =>
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return Problems.Length > 0;
        });

        Assert.Matches(@"A Unique<System\.Version> made at .*LeakMonitorTests", Assert.Single(Problems).Message);
    }

    [Fact]
    public async Task Stop_OfOneOfTwoHosts_LeavesTheMonitorOnUntilTheOtherIsDisposed()
    {
        Services.AddLeakMonitor();
        using IHost other = Build();
        Assert.False(LeakMonitor.IsEnabled);
        await other.StartAsync().Soon();
        await StartAsync();

        await other.StopAsync().Soon();
        Assert.True(LeakMonitor.IsEnabled);
        await DisposeHostAsync();

        Assert.False(LeakMonitor.IsEnabled);
    }

    [Fact]
    public async Task Stop_TheMonitorWasOnBefore_LeavesItOn()
    {
        using var restore = new DisposeScope();
        restore.Defer(LeakMonitor.Disable);
        LeakMonitor.Enable();
        Services.AddLeakMonitor();
        await StartAsync();

        await Host.StopAsync().Soon();

        Assert.True(LeakMonitor.IsEnabled);
    }

    [Fact]
    public async Task Host_ReloadsFailsAndStopsUnderAnAudit_LeavesNoHandle()
    {
        using var audit = OwnershipAudit.Start();
        bool fails = false;
        Services.AddReloadable(_ => fails ? null : Models.Next());
        await StartAsync();
        await Reloadable.ReloadAsync().Soon();
        fails = true;
        await Assert.ThrowsAsync<InvalidOperationException>(Reloadable.ReloadAsync().Soon);
        Assert.Contains(audit.Snapshot().LiveHandles, handle => handle.ValueType == typeof(Model));

        await Host.StopAsync().Soon();

        audit.AssertNoLeaks();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Leak() => Unique.Create(new Version(1, 0)).Value.Major;
}
