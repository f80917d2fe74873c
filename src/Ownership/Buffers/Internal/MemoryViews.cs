using Ownership.Internal;

namespace Ownership.Buffers.Internal;

/// <summary>Makes the owners of a buffer that show a range of it, or cannot write to it.</summary>
internal static class MemoryViews
{
    public static Shared<Memory<T>> Slice<T>(Shared<Memory<T>> memory, int start, int length)
    {
        Throw.IfNull(memory);
        RequireSlice(start, length, memory.Value.Length);
        return memory.Project(whole => whole.Slice(start, length));
    }

    public static Shared<ReadOnlyMemory<T>> Slice<T>(Shared<ReadOnlyMemory<T>> memory, int start, int length)
    {
        Throw.IfNull(memory);
        RequireSlice(start, length, memory.Value.Length);
        return memory.Project(whole => whole.Slice(start, length));
    }

    public static Shared<ReadOnlyMemory<T>> CloneReadOnly<T>(Shared<Memory<T>> memory)
    {
        Throw.IfNull(memory);
        return memory.Project(static whole => (ReadOnlyMemory<T>)whole);
    }

    private static void RequireSlice(int start, int length, int available)
    {
        Bounds.Require(start, available, nameof(start));
        Bounds.Require(length, available - start, nameof(length));
    }
}
