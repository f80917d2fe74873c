namespace Samples.Tests.Support;

/// <summary>Fails each test of a deriving class that leaves a handle or lease alive.</summary>
public abstract class AuditedTest : IDisposable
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
