using Ownership.Diagnostics.Internal;
using Ownership.Internal;

namespace Ownership.Diagnostics;

/// <summary>Records every handle and lease made in one async flow, to show in a test which were never ended.</summary>
/// <remarks>
/// An audit follows awaits, tasks and threads started under it, so parallel tests do not mix. An outer audit also
/// sees what an inner one does. Under an audit, adopting an object that has a live owner throws, and a spent
/// handle tells where it was spent. It walks the stack for each handle; in production use <see cref="LeakMonitor"/>.
/// </remarks>
public sealed class OwnershipAudit : IDisposable
{
    private static readonly AsyncLocal<OwnershipAudit?> s_current = new();

    // Each tracker's handle, or its lease's control block: held here so that a forgotten cycle can be walked, and
    // not by the tracker, which an unended lease keeps for as long as its thread runs. Also the lock.
    private readonly Dictionary<AuditTracker, IOwner> _live = [];
    private volatile bool _isDisposed;

    private OwnershipAudit(OwnershipAudit? outer)
    {
        Outer = outer;
        Adoptions = outer?.Adoptions ?? new AdoptionTable();
    }

    internal static OwnershipAudit? Current => s_current.Value?.NearestOpen;

    internal OwnershipAudit? Outer { get; }

    /// <summary>One table for an audit and all those nested in it.</summary>
    internal AdoptionTable Adoptions { get; private set; }

    internal OwnershipAudit? NearestOpen
    {
        get
        {
            OwnershipAudit? audit = this;
            while (audit is { _isDisposed: true })
            {
                audit = audit.Outer;
            }

            return audit;
        }
    }

    /// <summary>Starts an audit of the calling flow. It does not reach back to the caller of an async method.</summary>
    public static OwnershipAudit Start()
    {
        var audit = new OwnershipAudit(Current);
        Tracking.AuditStarted();
        s_current.Value = audit;
        return audit;
    }

    /// <summary>Reports the handles made under this audit that are alive now, and the cycles among them.</summary>
    /// <exception cref="ObjectDisposedException">The audit is disposed.</exception>
    public OwnershipReport Snapshot()
    {
        KeyValuePair<AuditTracker, IOwner>[] live;
        lock (_live)
        {
            live = _isDisposed
                ? throw new ObjectDisposedException(
                    nameof(OwnershipAudit),
                    "This audit was disposed and has forgotten its handles. Ask it before that.")
                : [.. _live];
        }

        return new OwnershipReport(live.OrderBy(entry => entry.Key.Order).Select(entry => (entry.Key, entry.Value)));
    }

    /// <summary>Throws if any handle or lease made under this audit is still alive.</summary>
    /// <exception cref="OwnershipLeakException">One is. The message is the report.</exception>
    /// <exception cref="ObjectDisposedException">The audit is disposed.</exception>
    public void AssertNoLeaks()
    {
        OwnershipReport report = Snapshot();
        if (report.LiveHandles.Count > 0)
        {
            throw new OwnershipLeakException(report);
        }
    }

    /// <summary>
    /// Ends the audit and forgets what it recorded. It neither checks for leaks nor releases anything.
    /// </summary>
    public void Dispose()
    {
        lock (_live)
        {
            if (_isDisposed)
            {
                return;
            }

            _isDisposed = true;
            _live.Clear();
        }

        Adoptions = new AdoptionTable();
        Tracking.AuditEnded();
        if (s_current.Value == this)
        {
            s_current.Value = NearestOpen;
        }
    }

    internal void Add(AuditTracker tracker, IOwner owner)
    {
        lock (_live)
        {
            if (!_isDisposed)
            {
                _live.Add(tracker, owner);
            }
        }
    }

    internal void Remove(AuditTracker tracker)
    {
        lock (_live)
        {
            _live.Remove(tracker);
        }
    }
}
