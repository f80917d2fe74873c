using System.Buffers;

namespace Ownership.Buffers.Internal;

/// <summary>
/// Stands between a Memory and its storage, to refuse use after the release. It is never reused, so a stale
/// Memory stays stale. The storage goes back once the owner and all pins are done.
/// </summary>
internal abstract class GuardedMemory<T>(int length) : MemoryManager<T>, IDisposable
{
    // The sign bit says released, and the rest counts the pins. Once released, no pin begins, so the state
    // equals Released exactly once.
    private const int Released = int.MinValue;

    private int _state;

    // The default would take a span just to learn its length.
    public sealed override Memory<T> Memory => CreateMemory(Length);

    protected int Length { get; } = length;

    protected bool IsReleased => Volatile.Read(ref _state) < 0;

    public sealed override unsafe MemoryHandle Pin(int elementIndex = 0)
    {
        if ((uint)elementIndex > (uint)Length)
        {
            throw new ArgumentOutOfRangeException(nameof(elementIndex));
        }

        int state;
        do
        {
            state = Volatile.Read(ref _state);
            if (state < 0)
            {
                throw ReleasedMemory.Error<T>();
            }
        }
        while (Interlocked.CompareExchange(ref _state, checked(state + 1), state) != state);

        try
        {
            MemoryHandle pinned = PinStorage(elementIndex);
            return new MemoryHandle(pinned.Pointer, pinnable: new OnePin(this, pinned));
        }
        catch
        {
            EndPin();
            throw;
        }
    }

    public sealed override void Unpin()
    {
        // Each pin ends through its own MemoryHandle.
    }

#pragma warning disable CA1816 // This replaces the base's Dispose to spare that call: there is no finalizer.
    void IDisposable.Dispose() => Dispose(disposing: true);
#pragma warning restore CA1816

    protected sealed override void Dispose(bool disposing)
    {
        int state;
        do
        {
            state = Volatile.Read(ref _state);
        }
        while (state >= 0 && Interlocked.CompareExchange(ref _state, state | Released, state) != state);

        if (state == 0)
        {
            ReturnStorage();
        }
    }

    /// <summary>Called only while a pin keeps the storage.</summary>
    protected abstract MemoryHandle PinStorage(int elementIndex);

    /// <summary>Called once.</summary>
    protected abstract void ReturnStorage();

    // Pairs with the swap in Dispose and with the other pins: whoever is last sees all their writes.
    private void EndPin()
    {
        if (Interlocked.Decrement(ref _state) == Released)
        {
            ReturnStorage();
        }
    }

    // A MemoryHandle is a struct, so its copies may each be disposed. They must end one pin between them.
    private sealed class OnePin(GuardedMemory<T> memory, MemoryHandle pinned) : IPinnable
    {
        private MemoryHandle _pinned = pinned;
        private int _hasEnded;

        public MemoryHandle Pin(int elementIndex) => memory.Pin(elementIndex);

        public void Unpin()
        {
            if (Interlocked.Exchange(ref _hasEnded, 1) == 0)
            {
                _pinned.Dispose();
                memory.EndPin();
            }
        }
    }
}
