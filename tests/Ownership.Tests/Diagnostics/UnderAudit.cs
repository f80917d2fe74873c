using Ownership.Diagnostics;

namespace Ownership.Tests;

/// <summary>Gives each test an audit to question. Nothing is asserted at the end: most leak on purpose.</summary>
public abstract class UnderAudit : IDisposable
{
    protected OwnershipAudit Audit { get; } = OwnershipAudit.Start();

    public void Dispose()
    {
        Audit.Dispose();
        GC.SuppressFinalize(this);
    }
}
