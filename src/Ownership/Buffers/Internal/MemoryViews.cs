using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership.Buffers.Internal;

/// <summary>Makes the owners of a buffer that show a range of it, or cannot write to it.</summary>
internal static class MemoryViews
{
    public static Shared<Memory<T>> Slice<T>(Shared<Memory<T>> memory, int start, int length)
    {
        Throw.IfNull(memory);
        Memory<T> whole = memory.Value;
        RequireSlice(start, length, whole.Length);
        return Show(memory, whole.Slice(start, length));
    }

    public static Shared<ReadOnlyMemory<T>> Slice<T>(Shared<ReadOnlyMemory<T>> memory, int start, int length)
    {
        Throw.IfNull(memory);
        ReadOnlyMemory<T> whole = memory.Value;
        RequireSlice(start, length, whole.Length);
        return Show(memory, whole.Slice(start, length));
    }

    public static Shared<ReadOnlyMemory<T>> CloneReadOnly<T>(Shared<Memory<T>> memory)
    {
        Throw.IfNull(memory);
        return Show(memory, (ReadOnlyMemory<T>)memory.Value);
    }

    // Project without its callback. Making a view does not touch the storage, so it need not be under a share.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Shared<TView> Show<T, TView>(Shared<T> memory, TView view)
        where T : notnull
        where TView : notnull =>
        Shared<TView>.ForShare(new ViewTarget<TView>(memory.TakeShare().Block, view, isProjection: true));

    private static void RequireSlice(int start, int length, int available)
    {
        Bounds.Require(start, available, nameof(start));
        Bounds.Require(length, available - start, nameof(length));
    }
}
