using System.Buffers;
using Ownership.Internal;

namespace Ownership.Buffers.Internal;

/// <summary>A block outside the managed heap. It has no finalizer, which could free it under a live span.</summary>
internal sealed unsafe class NativeBlock<T>(int length) : GuardedMemory<T>(length)
    where T : unmanaged
{
    private readonly T* _start = (T*)NativeHeap.AllocateZeroed((nint)length * sizeof(T));

    public override Span<T> GetSpan() => IsReleased ? ReleasedMemory.SpanOrThrow<T>(Length) : new(_start, Length);

    protected override MemoryHandle PinStorage(int elementIndex) => new(_start + elementIndex);

    protected override void ReturnStorage() => NativeHeap.Free(_start);
}
