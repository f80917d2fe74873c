using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Lists one handle or lease in the audits that covered its making, until it is spent.</summary>
internal sealed class AuditTracker : HandleTracker
{
    private static long s_lastOrder;

    private AuditTracker(Ledger[] ledgers, Type handleType, SourcePlace place)
    {
        Ledgers = ledgers;
        HandleType = handleType;
        Place = place;
    }

    public Ledger[] Ledgers { get; }

    public Type HandleType { get; }

    public SourcePlace Place { get; }

    public long Order { get; } = Interlocked.Increment(ref s_lastOrder);

    public static AuditTracker? TryBegin(IOwner owner, Type handleType, HandleTracker? movedFrom)
    {
        Ledger[] ledgers = OpenLedgers.For(movedFrom);
        if (ledgers.Length == 0)
        {
            return null;
        }

        var tracker = new AuditTracker(ledgers, handleType, RememberedCaller.OrFind(movedFrom));
        foreach (Ledger ledger in ledgers)
        {
            ledger.Add(tracker, owner);
        }

        return tracker;
    }

    public override Spent Locate(Spent how) =>
        Array.Exists(Ledgers, static ledger => ledger.IsOpen) ? how.At(PlaceFinder.FindCaller().WithCallers()) : how;

    public override void End()
    {
        foreach (Ledger ledger in Ledgers)
        {
            ledger.Remove(this);
        }
    }
}
