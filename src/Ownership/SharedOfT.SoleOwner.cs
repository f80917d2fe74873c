using System.Diagnostics.CodeAnalysis;
using Ownership.Internal;

namespace Ownership;

// What only the sole owner may do. Both operations end the count by swapping 1 for Dead, so no weak or late
// clone can get in afterwards. They hold the handle meanwhile: were it moved or disposed by another thread, the
// one remaining share would be someone else's.
public sealed partial class Shared<T>
{
    /// <summary>
    /// If this is the value's only owner, hands the value and its release action to a <see cref="Unique{T}"/>,
    /// spends this handle, and expires all weaks.
    /// </summary>
    /// <param name="unique">The new owner, or null.</param>
    /// <returns>
    /// False, with nothing changed, if there is another owner or a lease, or if this handle is spent, is a
    /// projection, or holds a cached value.
    /// </returns>
    public bool TryMoveToUnique([NotNullWhen(true)] out Unique<T>? unique)
    {
        unique = null;
        if (TryHoldAsSoleOwner(out int alive, out HandleTracker? tracker) is not { } target)
        {
            return false;
        }

        Volatile.Write(ref _state, State.Moved);
        LetGo(alive, State.Moved, tracker);
        ControlBlock block = target.Block;
        unique = new Unique<T>(target.Value, block.CustomRelease, isMove: true, tracker);
        block.Abandon();
        return true;
    }

    /// <summary>If this is the only owner, gives the value a new count that no weak knows of.</summary>
    internal bool TryRenewCount()
    {
        if (TryHoldAsSoleOwner(out int alive, out HandleTracker? tracker) is not { } target)
        {
            return false;
        }

        ControlBlock old = target.Block;
        try
        {
            ITarget<T> renewed = target.On(old.Renew());
            _target = tracker is null ? renewed : new Tracked(renewed, tracker);
            if (Tracking.IsOn)
            {
                Tracking.Adopt(renewed.Block.BoxedValue!, old.CustomRelease, renewed.Block, isMove: true, tracker);
            }
        }
        finally
        {
            // Releases, pairing with every read of the state: they see the new target.
            Volatile.Write(ref _state, alive);
        }

        old.Abandon();
        return true;
    }

    private ITarget<T>? TryHoldAsSoleOwner(out int alive, out HandleTracker? tracker)
    {
        tracker = null;
        if (!TryLeaveAlive(State.Held, out alive))
        {
            return null;
        }

        var target = (ITarget<T>)Tracked.Unwrap(_target, out tracker)!;
        if (!target.IsProjection && target.Block.TryTakeOver())
        {
            return target;
        }

        Volatile.Write(ref _state, alive);
        return null;
    }
}
