using System.Buffers;
using System.Runtime.InteropServices;
using Ownership.Buffers;

namespace Ownership.Tests;

public class OwnedMemoryTests
{
    private readonly CountingPool<int> _pool = new();

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 100)]
    [InlineData(true, 0)]
    [InlineData(true, 100)]
    public void Memory_KeptPastItsRelease_Throws(bool isNative, int length)
    {
        var owner = isNative ? OwnedMemory.AllocateNative<int>(length) : OwnedMemory.Rent(length, _pool);
        Memory<int> kept = owner.Value;
        Assert.Equal(new int[length], kept.ToArray());
        kept.Pin().Dispose();

        owner.Dispose();

        Assert.Throws<ObjectDisposedException>(() => kept.Span.Length);
        Assert.Throws<ObjectDisposedException>(() => kept.Pin());
        Assert.False(MemoryMarshal.TryGetArray<int>(kept, out var segment) && segment.Array.Length > 0);
        Assert.Equal(isNative ? 0 : 1, _pool.Returned.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public unsafe void Pin_HeldPastTheRelease_DelaysTheReturn(bool isNative)
    {
        var owner = isNative ? OwnedMemory.AllocateNative<int>(8) : OwnedMemory.Rent(8, _pool);
        Memory<int> memory = owner.Value;
        memory.Span[3] = 42;
        MemoryHandle pin = memory[3..].Pin(), twice = memory.Pin(), copy = twice;

        owner.Dispose();
        twice.Dispose();
        copy.Dispose();

        Assert.Equal((42, 0), (*(int*)pin.Pointer, _pool.Returned.Count));
        Assert.Throws<ObjectDisposedException>(() => memory.Span.Length);
        pin.Dispose();
        Assert.Equal(isNative ? 0 : 1, _pool.Returned.Count);
    }

    [Fact]
    public void Rent_Slice_ShowsItsArray()
    {
        using var owner = OwnedMemory.Rent(10, _pool);
        Assert.True(MemoryMarshal.TryGetArray<int>(owner.Value[2..], out var segment));
        Assert.Equal((17, 2, 8), (segment.Array.Length, segment.Offset, segment.Count));
    }

    [Fact]
    public void Rent_Release_ClearsWhenAskedAndAlwaysForReferences()
    {
        var references = new CountingPool<(int, string)>();
        using (var dirty = OwnedMemory.Rent(1, _pool))
        using (var clean = OwnedMemory.Rent(1, _pool, clearOnRelease: true))
        using (var texts = OwnedMemory.Rent(1, references))
        {
            dirty.Value.Span[0] = clean.Value.Span[0] = 5;
            texts.Value.Span[0] = (1, "text");
        }

        Assert.Equal([0, 5], _pool.Returned.Select(array => array[0]));
        Assert.Equal(default, references.Returned.Single()[0]);
    }

    [Fact]
    public void Create_BadInput_ThrowsAndLosesNothing()
    {
        var stingy = new CountingPool<int>(extra: -1);

        Assert.Throws<ArgumentOutOfRangeException>("length", () => OwnedMemory.Rent<byte>(-1));
        Assert.Throws<ArgumentOutOfRangeException>("length", () => OwnedMemory.Rent<byte>(int.MaxValue));
        Assert.Throws<ArgumentOutOfRangeException>("length", () => OwnedMemory.AllocateNative<long>(-1));
        AssertNullArgument("owner", () => OwnedMemory.Adopt<byte>(null));
        AssertNullArgument("memory", () => ((Shared<Memory<byte>>)null).Slice(0, 0));
        Assert.Throws<ArgumentException>(() => OwnedMemory.Rent(4, stingy));

        Assert.Single(stingy.Returned);
    }

    [Theory]
    [InlineData(-1, 1, "start")]
    [InlineData(11, 0, "start")]
    [InlineData(0, -1, "length")]
    [InlineData(5, 6, "length")]
    [InlineData(5, int.MaxValue, "length")]
    public void Slice_OutOfRange_LeavesTheCount(int start, int length, string name)
    {
        using var whole = OwnedMemory.Rent(10, _pool).MoveToShared();
        using var readOnly = whole.CloneReadOnly();

        Assert.Throws<ArgumentOutOfRangeException>(name, () => whole.Slice(start, length));
        Assert.Throws<ArgumentOutOfRangeException>(name, () => readOnly.Slice(start, length));

        Assert.Equal(2, whole.UseCount);
    }

    [Fact]
    public void Slice_OfASlice_KeepsTheWhole()
    {
        var whole = OwnedMemory.Rent(10, _pool).MoveToShared();
        whole.Value.Span[5] = 42;
        var slice = whole.Slice(2, 8);
        var readOnly = slice.CloneReadOnly();
        var last = readOnly.Slice(3, 1);

        new List<IDisposable> { whole.Slice(10, 0), whole, slice, readOnly }.DisposeAll();

        Assert.Equal([42], last.Value.ToArray());
        Assert.False(last.TryMoveToUnique(out _));
        last.Dispose();
        Assert.Single(_pool.Returned);
    }

    [Fact]
    public void MoveToMemoryOwnerAndAdopt_RoundTrip_ReturnsOnce()
    {
        var rented = OwnedMemory.Rent(4, _pool);
        var shared = OwnedMemory.Adopt(rented.MoveToMemoryOwner()).MoveToShared();
        var owner = shared.MoveToMemoryOwner();
        Assert.Equal((false, false, 4), (rented.IsAlive, shared.IsAlive, owner.Memory.Length));

        owner.Dispose();
        owner.Dispose();

        Assert.Single(_pool.Returned);
        Assert.Throws<ObjectDisposedException>(() => owner.Memory);
    }

    [Fact]
    public void MakeExclusive_OfASharedBuffer_DoesNotReturnItForTheCopy()
    {
        var slot = OwnedMemory.Rent(4, _pool).MoveToShared();
        using var other = slot.Clone();

        Shared.MakeExclusive(ref slot, memory => memory.ToArray());
        slot.Dispose();

        Assert.Equal((4, 0), (other.Value.Span.Length, _pool.Returned.Count));
    }
}
