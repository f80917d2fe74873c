using System.Buffers;
using Ownership.Buffers.Internal;
using Ownership.Internal;

namespace Ownership.Buffers;

/// <summary>Pooled and native buffers as handles, and slices that keep the whole buffer alive.</summary>
/// <remarks>
/// A <see cref="Memory{T}"/> from <see cref="Rent"/> or <see cref="AllocateNative"/> that is kept past its release
/// throws <see cref="ObjectDisposedException"/> on <c>Span</c> and <c>Pin</c>, and a pin delays the return of the
/// storage. A <see cref="Span{T}"/> or array that was already taken cannot be checked, and a blocked read of a Windows
/// pipe holds one. So give each pending read or write a share of its own, with a <c>using</c> around its
/// <c>await</c> or with <c>UseAsync</c>. That is safe on every system.
/// </remarks>
public static class OwnedMemory
{
    // Array.MaxLength, which .NET Standard lacks.
    private const int LongestArray = 0x7FFFFFC7;

    /// <summary>Rents memory of exactly this length from an array pool. Its first contents are unspecified.</summary>
    /// <typeparam name="T">The type of the elements.</typeparam>
    /// <param name="length">The number of elements, which may be 0.</param>
    /// <param name="pool">The pool, or null for <see cref="ArrayPool{T}.Shared"/>.</param>
    /// <param name="clearOnRelease">
    /// Whether to zero the array on its return. One that holds references always is.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The length is negative, or more than an array can hold.
    /// </exception>
    public static Unique<Memory<T>> Rent<T>(int length, ArrayPool<T>? pool = null, bool clearOnRelease = false)
    {
        Bounds.Require(length, LongestArray, nameof(length));
        RentedMemory<T> rented = pool is null && !clearOnRelease
            ? new RentedMemory<T>(ArrayPool<T>.Shared.Rent(length), length)
            : CustomRentedMemory<T>.Rent(pool ?? ArrayPool<T>.Shared, length, clearOnRelease);
        return Own(rented.Memory, rented);
    }

    /// <summary>Allocates zeroed memory outside the managed heap.</summary>
    /// <typeparam name="T">The type of the elements.</typeparam>
    /// <param name="length">The number of elements, which may be 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The length is negative, or its bytes overflow an address.
    /// </exception>
    /// <exception cref="OutOfMemoryException">The system has no block of that size.</exception>
    public static unsafe Unique<Memory<T>> AllocateNative<T>(int length)
        where T : unmanaged
    {
        Bounds.Require(length, IntPtr.Size == sizeof(int) ? int.MaxValue / sizeof(T) : int.MaxValue, nameof(length));
        var block = new NativeBlock<T>(length);
        return Own(block.Memory, block);
    }

    /// <summary>
    /// Takes over another library's buffer. Whether its memory is checked after release is up to that owner.
    /// </summary>
    /// <typeparam name="T">The type of the elements.</typeparam>
    /// <param name="owner">The buffer, which is disposed at the release.</param>
    /// <exception cref="ArgumentNullException"><paramref name="owner"/> is null.</exception>
    public static Unique<Memory<T>> Adopt<T>([TakesOwnership] IMemoryOwner<T> owner)
    {
        Throw.IfNull(owner);
        Memory<T> memory;
        try
        {
            memory = owner.Memory;
        }
        catch
        {
            owner.Dispose();
            throw;
        }

        return Own(memory, owner);
    }

    /// <summary>Makes another owner of the whole buffer that shows only a range of it.</summary>
    /// <typeparam name="T">The type of the elements.</typeparam>
    /// <param name="memory">The handle, which is only borrowed.</param>
    /// <param name="start">The index of the range in what <paramref name="memory"/> shows.</param>
    /// <param name="length">The length of the range.</param>
    /// <exception cref="ArgumentNullException"><paramref name="memory"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The range does not fit. The count does not change.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="memory"/> is spent.</exception>
    public static Shared<Memory<T>> Slice<T>(this Shared<Memory<T>> memory, int start, int length) =>
        MemoryViews.Slice(memory, start, length);

    /// <inheritdoc cref="Slice{T}(Shared{Memory{T}}, int, int)"/>
    public static Shared<ReadOnlyMemory<T>> Slice<T>(this Shared<ReadOnlyMemory<T>> memory, int start, int length) =>
        MemoryViews.Slice(memory, start, length);

    /// <summary>Makes another owner of the buffer that cannot write to it.</summary>
    /// <typeparam name="T">The type of the elements.</typeparam>
    /// <param name="memory">The handle, which is only borrowed.</param>
    /// <exception cref="ArgumentNullException"><paramref name="memory"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="memory"/> is spent.</exception>
    public static Shared<ReadOnlyMemory<T>> CloneReadOnly<T>(this Shared<Memory<T>> memory) =>
        MemoryViews.CloneReadOnly(memory);

    /// <summary>Moves the handle into an <see cref="IMemoryOwner{T}"/>, for code that expects one.</summary>
    /// <typeparam name="T">The type of the elements.</typeparam>
    /// <param name="memory">The handle, which is spent afterwards.</param>
    /// <exception cref="ArgumentNullException"><paramref name="memory"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="memory"/> is spent.</exception>
    public static IMemoryOwner<T> MoveToMemoryOwner<T>([TakesOwnership] this Shared<Memory<T>> memory)
    {
        Throw.IfNull(memory);
        return new HandleMemoryOwner<T>(memory.Move());
    }

    /// <inheritdoc cref="MoveToMemoryOwner{T}(Shared{Memory{T}})"/>
    public static IMemoryOwner<T> MoveToMemoryOwner<T>([TakesOwnership] this Unique<Memory<T>> memory)
    {
        Throw.IfNull(memory);
        return new HandleMemoryOwner<T>(memory.MoveToShared());
    }

    private static Unique<Memory<T>> Own<T>(Memory<T> memory, IDisposable owner) =>
        new(memory, release: owner, isMove: false, movedFrom: null);
}
