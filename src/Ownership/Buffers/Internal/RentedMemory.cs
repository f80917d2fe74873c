using System.Buffers;
using Ownership.Internal;

namespace Ownership.Buffers.Internal;

/// <summary>The start of an array from the shared pool. Every rent allocates one, so it holds no more.</summary>
internal class RentedMemory<T>(T[] array, int length) : GuardedMemory<T>(length)
{
    private T[]? _array = array;

    public sealed override Span<T> GetSpan() =>
        _array is { } rented && !IsReleased ? new(rented, 0, Length) : ReleasedMemory.SpanOrThrow<T>(Length);

    protected sealed override bool TryGetArray(out ArraySegment<T> segment)
    {
        T[]? rented = IsReleased ? null : _array;
        segment = rented is null ? default : new ArraySegment<T>(rented, 0, Length);
        return rented is not null;
    }

    protected sealed override MemoryHandle PinStorage(int elementIndex) => _array.AsMemory(elementIndex).Pin();

    protected override void ReturnStorage() => ReturnTo(ArrayPool<T>.Shared, clear: false);

    protected void ReturnTo(ArrayPool<T> pool, bool clear)
    {
        T[] rented = _array!;
        _array = null;

        // A pool need only clear the arrays that it keeps, but a secret must not linger in one that it drops.
        clear |= Platform.MayHoldReferences<T>();
        if (clear)
        {
            Array.Clear(rented, 0, rented.Length);
        }

        pool.Return(rented, clear);
    }
}
