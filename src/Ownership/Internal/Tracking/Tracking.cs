using System.Runtime.CompilerServices;
using Ownership.Diagnostics.Internal;

namespace Ownership.Internal;

/// <summary>
/// The one seam between the handles and the diagnostics. Handles call it only while <see cref="IsOn"/>.
/// </summary>
internal static class Tracking
{
    private const int Monitor = 1;
    private const int OneAudit = 2;

    // Bit 0 is the leak monitor, and the rest counts the open audits. Work that is set off after an audit started
    // sees that write, and a thread that sees the monitor's late merely skips a few samples, so plain reads are enough.
    private static int s_watchers = LeakSampler.StartIfSwitchedOn() ? Monitor : 0;

    public static bool IsOn => s_watchers != 0;

    public static bool IsMonitorOn => (Volatile.Read(ref s_watchers) & Monitor) != 0;

    private static bool HasAudits => s_watchers >= OneAudit;

    public static void AuditStarted() => Interlocked.Add(ref s_watchers, OneAudit);

    public static void AuditEnded() => Interlocked.Add(ref s_watchers, -OneAudit);

    public static void SetMonitor(bool isOn)
    {
        int seen;
        do
        {
            seen = Volatile.Read(ref s_watchers);
        }
        while (Interlocked.CompareExchange(ref s_watchers, isOn ? seen | Monitor : seen & ~Monitor, seen) != seen);
    }

    /// <summary>The tracker for a new handle, if anyone wants to follow it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static HandleTracker? Begin(IOwner handle, HandleTracker? movedFrom) =>
        HasAudits && AuditTracker.TryBegin(handle, handle.GetType(), movedFrom) is { } audited ? audited
        : (s_watchers & Monitor) != 0 ? LeakSampler.TrySample(handle, movedFrom)
        : null;

    /// <summary>The monitor leaves leases out: their thread keeps them reachable, so none is ever collected.</summary>
    public static HandleTracker? BeginLease(ControlBlock block, Type leaseType) =>
        HasAudits ? AuditTracker.TryBegin(block, leaseType, movedFrom: null) : null;

    /// <summary>
    /// For a method that makes its handle after an await, when its caller is no longer on the stack. It passes
    /// the result on as the tracker that the handle was moved from.
    /// </summary>
    public static HandleTracker? RememberCaller() =>
        IsOn && (IsMonitorOn || OpenLedgers.For(movedFrom: null).Length > 0)
            ? new RememberedCaller(PlaceFinder.FindCaller())
            : null;

    /// <summary>Notes who owns a value now.</summary>
    /// <exception cref="InvalidOperationException">This is no move, and the value has a live owner.</exception>
    public static void Adopt<T>(T value, object? release, IOwner owner, bool isMove, HandleTracker? movedFrom)
        where T : notnull
    {
        if (HasAudits)
        {
            Adoption.Note(value, release, owner, isMove, movedFrom);
        }
    }
}
