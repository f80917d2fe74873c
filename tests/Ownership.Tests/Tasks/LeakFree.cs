using Ownership.Diagnostics;

namespace Ownership.Tests.Tasks;

/// <summary>Fails each test of a deriving class that leaves a handle alive.</summary>
public abstract class LeakFree : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }
    }
}
