namespace Ownership.Internal;

/// <summary>The release of a derived value: the value or its action, and then its share of the parent.</summary>
internal sealed class DerivedRelease<TParent>(object? child, Shared<TParent> parent)
    : DerivedRelease, IDisposable, IAsyncDisposable
    where TParent : notnull
{
    public override ControlBlock? Parent => parent.AliveTarget()?.Block;

    public override bool HasUserAction => child is ReleaseAction;

    /// <summary>A copy may need the parent as much as the original does.</summary>
    public override ReleaseAction For(object copy) =>
        new DerivedRelease<TParent>((child as ReleaseAction)?.For(copy) ?? copy, parent.Clone());

    public override void LetParentGo() => parent.Dispose();

    public void Dispose() => ReleaseSequence.Run([parent, child], keepsContext: false);

    public ValueTask DisposeAsync() => ReleaseSequence.RunAsync([parent, child], keepsContext: false);
}

/// <inheritdoc cref="DerivedRelease{TParent}"/>
internal abstract class DerivedRelease : ReleaseAction
{
    public abstract ControlBlock? Parent { get; }

    /// <summary>In place of the release, for a child that was never adopted.</summary>
    public abstract void LetParentGo();
}
