using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>What a handle holds while a thread tries to end the handle's count and keep the value.</summary>
/// <remarks>
/// That changes both the handle and the count, and nobody may wait for the second change. So the thread notes the
/// count's word, swaps this into the handle, and then tries to end the count at that word. While the handle holds this,
/// it stands for the state <i>before</i> until the count has ended, and then for the state <i>after</i>. Whoever wants
/// to spend the handle meanwhile first vetoes the attempt, by changing the word for good.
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
    public bool TryRun(ref object? handle)
    {
        long word = _block.Count.Word;
        if (Interlocked.CompareExchange(ref handle, this, _before) != _before)
        {
            return false;
        }

        bool hasEnded = _block.Count.TryEndAlone(word);
        Interlocked.CompareExchange(ref handle, hasEnded ? _after : _before, this);
        return hasEnded;
    }
}
