using Microsoft.VisualStudio.TestTools.UnitTesting;
using Ownership.Diagnostics;

namespace Docs.AuditedSuites;

[DoNotParallelize]
public abstract class MSTestAudited : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.StartForProcess();

    public virtual void Dispose()
    {
        GC.SuppressFinalize(this);
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }
    }
}
