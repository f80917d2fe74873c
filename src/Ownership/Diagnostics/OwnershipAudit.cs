using Ownership.Diagnostics.Internal;

namespace Ownership.Diagnostics;

/// <summary>
/// Records every handle and lease made in one async flow, or in the whole process, to show in a test which were
/// never ended.
/// </summary>
/// <remarks>
/// An outer audit also sees what an inner one does. Under an audit, adopting an object that has a live owner throws,
/// and a spent handle tells where it was spent. It walks the stack for each handle; in production use
/// <see cref="LeakMonitor"/>.
/// </remarks>
public sealed class OwnershipAudit : IDisposable
{
    private readonly Ledger _ledger;

    private OwnershipAudit(Ledger ledger) => _ledger = ledger;

    /// <summary>
    /// Starts an audit of the calling flow. It follows awaits, tasks and new threads, so parallel tests do not mix.
    /// </summary>
    /// <remarks>
    /// It does not reach back to the caller of an async method, nor into a server's requests or a thread that was
    /// already running. Use <see cref="StartForProcess"/> for those.
    /// </remarks>
    public static OwnershipAudit Start() => new(OpenLedgers.OpenForFlow());

    /// <summary>Starts an audit of every thread and flow: servers, fixtures and asynchronous set-up.</summary>
    /// <remarks>It also sees the handles of any test that runs meanwhile, so run its test alone.</remarks>
    public static OwnershipAudit StartForProcess() => new(OpenLedgers.OpenForProcess());

    /// <summary>Reports the handles made under this audit that are alive now, and the cycles among them.</summary>
    /// <exception cref="ObjectDisposedException">The audit is disposed.</exception>
    public OwnershipReport Snapshot() => new(_ledger.ListLive() ?? throw new ObjectDisposedException(
        nameof(OwnershipAudit), "This audit was disposed and has forgotten its handles. Ask it before that."));

    /// <summary>Throws if any handle or lease made under this audit is still alive.</summary>
    /// <exception cref="OwnershipLeakException">One is. The message is the report.</exception>
    /// <exception cref="InvalidOperationException">
    /// The audit recorded nothing and the caller is outside its flow, so it could not have failed.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The audit is disposed.</exception>
    public void AssertNoLeaks()
    {
        OwnershipReport report = Snapshot();
        if (report.LiveHandles.Count > 0)
        {
            throw new OwnershipLeakException(report);
        }

        if (!_ledger.HasRecorded && !OpenLedgers.Covers(_ledger))
        {
            throw new InvalidOperationException(
                "This audit recorded no handle, and is asserted from outside the async flow that started it, so it " +
                "could not have found a leak. It was probably started in an async set-up method. Start it in a " +
                "constructor or a synchronous set-up, or use OwnershipAudit.StartForProcess().");
        }
    }

    /// <summary>
    /// Ends the audit and forgets what it recorded. It neither checks for leaks nor releases anything.
    /// </summary>
    public void Dispose() => OpenLedgers.Close(_ledger);
}
