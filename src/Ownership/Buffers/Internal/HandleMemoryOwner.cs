using System.Buffers;

namespace Ownership.Buffers.Internal;

/// <summary>A handle in the shape that the runtime's own buffer APIs expect.</summary>
internal sealed class HandleMemoryOwner<T>(Shared<Memory<T>> handle) : IMemoryOwner<T>
{
    public Memory<T> Memory => handle.Value;

    public void Dispose() => handle.Dispose();
}
