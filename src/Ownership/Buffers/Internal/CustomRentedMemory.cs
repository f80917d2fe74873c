using System.Buffers;
using Ownership.Internal;

namespace Ownership.Buffers.Internal;

/// <summary>The start of an array that is from the user's pool, or is to be cleared.</summary>
internal sealed class CustomRentedMemory<T>(ArrayPool<T> pool, T[] array, int length, bool clear)
    : RentedMemory<T>(array, length)
{
    public static CustomRentedMemory<T> Rent(ArrayPool<T> pool, int length, bool clear)
    {
        T[] array = Throw.IfReturnedNull(pool.Rent(length), "pool.Rent");
        if (array.Length < length)
        {
            pool.Return(array);
            throw new ArgumentException($"The pool gave {array.Length} elements, not {length}.", nameof(pool));
        }

        return new(pool, array, length, clear);
    }

    protected override void ReturnStorage() => ReturnTo(pool, clear);
}
