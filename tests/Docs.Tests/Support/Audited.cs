using Ownership.Diagnostics;

namespace Docs.Tests;

/// <summary>Fails each test of a deriving class that leaves a handle or lease alive.</summary>
public abstract class Audited : IDisposable
{
    protected OwnershipAudit Audit { get; } = OwnershipAudit.Start();

    public virtual void Dispose()
    {
        GC.SuppressFinalize(this);
        using (Audit)
        {
            Audit.AssertNoLeaks();
        }
    }
}
