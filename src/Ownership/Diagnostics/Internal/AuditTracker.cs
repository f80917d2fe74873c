using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Lists one handle or lease in an audit and in those around it, until it is spent.</summary>
internal sealed class AuditTracker : HandleTracker
{
    private static long s_lastOrder;

    private readonly OwnershipAudit _audit;

    private AuditTracker(OwnershipAudit audit, Type handleType, SourcePlace place)
    {
        _audit = audit;
        HandleType = handleType;
        Place = place;
    }

    public Type HandleType { get; }

    public SourcePlace Place { get; }

    public long Order { get; } = Interlocked.Increment(ref s_lastOrder);

    /// <summary>A move keeps the owner in its audit, even on a thread that the audit's flow never reached.</summary>
    public static OwnershipAudit? AuditFor(HandleTracker? movedFrom) =>
        OwnershipAudit.Current ?? (movedFrom as AuditTracker)?._audit.NearestOpen;

    public static AuditTracker? TryBegin(IOwner owner, Type handleType, HandleTracker? movedFrom)
    {
        if (AuditFor(movedFrom) is not { } innermost)
        {
            return null;
        }

        var tracker = new AuditTracker(innermost, handleType, RememberedCaller.OrFind(movedFrom));
        for (OwnershipAudit? audit = innermost; audit is not null; audit = audit.Outer)
        {
            audit.Add(tracker, owner);
        }

        return tracker;
    }

    public override Spent Locate(Spent how) =>
        _audit.NearestOpen is null ? how : how.At(PlaceFinder.FindCaller().ToString());

    public override void End()
    {
        for (OwnershipAudit? audit = _audit; audit is not null; audit = audit.Outer)
        {
            audit.Remove(this);
        }
    }
}
