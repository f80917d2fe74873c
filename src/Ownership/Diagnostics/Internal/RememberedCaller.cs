using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Carries a caller's place across an await, to the handle that is made for it later.</summary>
internal sealed class RememberedCaller(SourcePlace place) : HandleTracker
{
    private readonly SourcePlace _place = place;

    public static SourcePlace OrFind(HandleTracker? movedFrom) =>
        (movedFrom as RememberedCaller)?._place ?? PlaceFinder.FindCaller();

    public override void End()
    {
        // It follows no handle.
    }
}
