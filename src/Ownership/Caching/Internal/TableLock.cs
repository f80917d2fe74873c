using System.Runtime.CompilerServices;

namespace Ownership.Caching.Internal;

/// <summary>
/// A lock for short sections that costs one atomic operation, where a monitor costs two. It is not reentrant.
/// </summary>
/// <remarks>
/// Leaving wakes nobody, so a waiter has to poll. Only one does: the others sleep on a monitor, and leave the
/// processors to the holder.
/// </remarks>
internal sealed class TableLock
{
    private readonly object _waiters = new();
    private int _isHeld;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Held Enter()
    {
        if (!TryEnter())
        {
            Wait();
        }

        return new Held(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryEnter() => Interlocked.CompareExchange(ref _isHeld, 1, 0) == 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Wait()
    {
        lock (_waiters)
        {
            SpinWait spinner = default;
            while (Volatile.Read(ref _isHeld) != 0 || !TryEnter())
            {
                spinner.SpinOnce();
            }
        }
    }

    public readonly struct Held(TableLock held) : IDisposable
    {
        // Releases, pairing with the next holder's swap.
        public void Dispose() => Volatile.Write(ref held._isHeld, 0);
    }
}
