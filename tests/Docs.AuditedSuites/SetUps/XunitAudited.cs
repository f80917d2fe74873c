using Ownership.Diagnostics;
using Xunit;

namespace Docs.AuditedSuites;

// begin-snippet: diagnostics-xunit
[CollectionDefinition(nameof(XunitAudited), DisableParallelization = true)]
[Collection(nameof(XunitAudited))]
public abstract class XunitAudited : IDisposable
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
// end-snippet
