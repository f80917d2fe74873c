using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>What one audit has recorded. Once closed, it keeps nothing reachable.</summary>
internal sealed class Ledger(bool isForProcess)
{
    // Each tracker's handle, or its lease's control block: held here so that a forgotten cycle can be walked, and
    // not by the tracker, which an unended lease keeps for as long as its thread runs. Also the lock.
    private readonly Dictionary<AuditTracker, IOwner> _live = [];
    private volatile AdoptionTable? _adoptions = new();
    private volatile bool _hasRecorded;

    public bool IsForProcess => isForProcess;

    public bool IsOpen => _adoptions is not null;

    public bool HasRecorded => _hasRecorded;

    /// <summary>Null once closed.</summary>
    public AdoptionTable? Adoptions => _adoptions;

    public void Add(AuditTracker tracker, IOwner owner)
    {
        using (Interrupts.Lock(_live))
        {
            if (IsOpen)
            {
                _live.Add(tracker, owner);
                _hasRecorded = true;
            }
        }
    }

    public void Remove(AuditTracker tracker)
    {
        using (Interrupts.Lock(_live))
        {
            _live.Remove(tracker);
        }
    }

    /// <summary>The oldest first. Null once closed.</summary>
    public IEnumerable<(AuditTracker Tracker, IOwner Owner)>? ListLive()
    {
        lock (_live)
        {
            return IsOpen
                ? _live.ToArray().OrderBy(entry => entry.Key.Order).Select(entry => (entry.Key, entry.Value))
                : null;
        }
    }

    /// <summary>False if it was closed already.</summary>
    public bool TryClose()
    {
        lock (_live)
        {
            bool wasOpen = IsOpen;
            _adoptions = null;
            _live.Clear();
            return wasOpen;
        }
    }
}
