namespace Ownership.Internal;

/// <summary>Follows one handle or lease for a diagnostic.</summary>
internal abstract class HandleTracker
{
    /// <summary>Adds the caller's place to how the handle is spent, if this tracker records that.</summary>
    public virtual Spent Locate(Spent how) => how;

    /// <summary>Called once, when the handle has been spent.</summary>
    public abstract void End();
}
