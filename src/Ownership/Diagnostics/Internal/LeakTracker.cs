using System.Diagnostics.CodeAnalysis;
using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Only its handle refers to it, so it is finalized when the handle is collected.</summary>
internal sealed class LeakTracker : HandleTracker
{
    private readonly HandleRecord _record;
    private volatile bool _hasEnded;

    public LeakTracker(HandleRecord record)
    {
        _record = record;
        LeakCounts.AddCreated();
    }

    ~LeakTracker()
    {
        // When it shuts down, .NET Framework finalizes even what is still in use.
        if (!Environment.HasShutdownStarted && !AppDomain.CurrentDomain.IsFinalizingForUnload())
        {
            LeakQueue.Add(this);
        }
    }

    [SuppressMessage("Usage", "CA1816", Justification = "End is this type's Dispose.")]
    public override void End()
    {
        _hasEnded = true;
        GC.SuppressFinalize(this);
        LeakCounts.AddReleased();
    }

    /// <summary>Called once the finalizers that might still have disposed the handle have run.</summary>
    public void ReportIfLeaked()
    {
        if (!_hasEnded)
        {
            LeakCounts.AddLeaked();
            LeakMonitor.Report(_record);
        }
    }
}
