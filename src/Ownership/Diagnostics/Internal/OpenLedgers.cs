using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Knows which audits cover the calling code: those of its flow, and those of the process.</summary>
internal static class OpenLedgers
{
    // An array is never changed once published. A flow's may list ledgers that another flow has closed since.
    private static readonly AsyncLocal<Ledger[]?> s_ofFlow = new();
    private static readonly object s_processGate = new();
    private static volatile Ledger[] s_ofProcess = [];

    public static Ledger OpenForFlow()
    {
        var ledger = new Ledger(isForProcess: false);
        Tracking.AuditStarted();
        s_ofFlow.Value = [.. StillOpen(s_ofFlow.Value), ledger];
        return ledger;
    }

    public static Ledger OpenForProcess()
    {
        var ledger = new Ledger(isForProcess: true);
        Tracking.AuditStarted();
        lock (s_processGate)
        {
            s_ofProcess = [.. s_ofProcess, ledger];
        }

        return ledger;
    }

    public static void Close(Ledger ledger)
    {
        if (!ledger.TryClose())
        {
            return;
        }

        Tracking.AuditEnded();
        if (ledger.IsForProcess)
        {
            lock (s_processGate)
            {
                s_ofProcess = StillOpen(s_ofProcess);
            }
        }
        else if (Covers(ledger))
        {
            s_ofFlow.Value = StillOpen(s_ofFlow.Value) is { Length: > 0 } others ? others : null;
        }
    }

    public static bool Covers(Ledger ledger) => ledger.IsForProcess || Array.IndexOf(s_ofFlow.Value ?? [], ledger) >= 0;

    /// <summary>
    /// Where a new handle is recorded. A move keeps the owner in its audits, even on a thread that their flow never
    /// reached.
    /// </summary>
    public static Ledger[] For(HandleTracker? movedFrom)
    {
        Ledger[] ofFlow = StillOpen(s_ofFlow.Value);
        if (ofFlow.Length == 0 && movedFrom is AuditTracker moved)
        {
            ofFlow = Array.FindAll(moved.Ledgers, static ledger => ledger is { IsOpen: true, IsForProcess: false });
        }

        Ledger[] ofProcess = s_ofProcess;
        return ofProcess.Length == 0 ? ofFlow : [.. ofFlow, .. ofProcess];
    }

    private static Ledger[] StillOpen(Ledger[]? ledgers) =>
        ledgers is null ? []
        : Array.TrueForAll(ledgers, static ledger => ledger.IsOpen) ? ledgers
        : Array.FindAll(ledgers, static ledger => ledger.IsOpen);
}
