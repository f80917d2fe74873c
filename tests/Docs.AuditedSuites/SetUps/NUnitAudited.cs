using NUnit.Framework;
using Ownership.Diagnostics;

namespace Docs.AuditedSuites;

// begin-snippet: diagnostics-nunit
[NonParallelizable]
public abstract class NUnitAudited
{
    private OwnershipAudit _audit = null!;

    [SetUp]
    public void StartAudit() => _audit = OwnershipAudit.StartForProcess();

    [TearDown]
    public void EndAudit()
    {
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }
    }
}
// end-snippet
