using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>What a handle holds while a thread tries to end the handle's count and keep the value.</summary>
/// <remarks>
/// That changes both the handle and the count, and nobody may wait for the second change. So the thread first swaps
/// this in, which lends it the handle's share, and then tries to end the count. While the handle holds this, it stands
/// for the state <i>before</i> until the count has ended, and then for the state <i>after</i>. Whoever spends the
/// handle meanwhile takes a new share in place of the lent one, which the first thread then gives up itself.
/// </remarks>
internal sealed class TakeOver(ControlBlock block, object before, object after)
{
    private readonly ControlBlock _block = block;
    private readonly object _before = before;
    private readonly object _after = after;

    /// <summary>Reads a handle's field, and returns the state that it stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Resolve(ref object? handle, out object? held)
    {
        held = Volatile.Read(ref handle);
        while (held is TakeOver attempt)
        {
            if (!attempt._block.HasEnded)
            {
                return attempt._before;
            }

            // Only this attempt can end the count while the handle holds it. Afterwards anyone can.
            held = Volatile.Read(ref handle);
            if (held == attempt)
            {
                return attempt._after;
            }
        }

        return held;
    }

    /// <summary>Fails if the value has another share, or if the handle is spent meanwhile.</summary>
    public bool TryRun(ref object? handle, ControlBlock? renewed, HandleTracker? tracker)
    {
        if (Interlocked.CompareExchange(ref handle, this, _before) != _before)
        {
            return false;
        }

        bool hasEnded = _block.TryEndAlone();
        if (hasEnded && renewed is not null)
        {
            _block.HandOver(renewed, tracker);
        }

        if (Interlocked.CompareExchange(ref handle, hasEnded ? _after : _before, this) == this)
        {
            return hasEnded;
        }

        if (hasEnded && renewed is null)
        {
            _block.ReleaseValue();
        }
        else
        {
            (hasEnded ? renewed! : _block).DropShare();
        }

        return false;
    }
}
