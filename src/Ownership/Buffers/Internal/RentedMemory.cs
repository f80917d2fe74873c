using System.Buffers;

namespace Ownership.Buffers.Internal;

/// <summary>The start of an array from a pool.</summary>
internal sealed class RentedMemory<T>(ArrayPool<T> pool, int length, bool clear) : GuardedMemory<T>(length)
{
    private T[]? _array = pool.Rent(length);

    protected override bool TryGetArray(out ArraySegment<T> segment)
    {
        T[]? array = IsReleased ? null : _array;
        segment = array is null ? default : new ArraySegment<T>(array, 0, Length);
        return array is not null;
    }

    protected override bool TryGetStorage(out Span<T> span)
    {
        bool isThere = TryGetArray(out ArraySegment<T> segment);
        span = segment;
        return isThere;
    }

    protected override MemoryHandle PinStorage(int elementIndex) => _array.AsMemory(elementIndex).Pin();

    protected override void ReturnStorage()
    {
        T[] array = _array!;
        _array = null;

        // A pool need only clear the arrays that it keeps, but a secret must not linger in one that it drops.
        if (clear)
        {
            Array.Clear(array, 0, array.Length);
        }

        pool.Return(array, clear);
    }
}
