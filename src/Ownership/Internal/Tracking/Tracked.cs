using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>
/// Wraps what a handle keeps in one of its fields, so that untracked handles need no field for a tracker.
/// </summary>
internal sealed class Tracked(object? inner, HandleTracker tracker)
{
    private readonly object? _inner = inner;
    private readonly HandleTracker _tracker = tracker;

    public static object Wrap(object inner, HandleTracker? tracker) =>
        tracker is null ? inner : new Tracked(inner, tracker);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Unwrap(object? field, out HandleTracker? tracker)
    {
        var tracked = field as Tracked;
        tracker = tracked?._tracker;
        return tracked is null ? field : tracked._inner;
    }
}
