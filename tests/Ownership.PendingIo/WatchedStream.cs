using System.Buffers;

namespace Ownership.PendingIo;

/// <summary>
/// Starts a read, and returns only once the stream has taken the span or a pin. Nothing else shows that a read which
/// blocks a pool thread is past the point where released memory could refuse it.
/// </summary>
internal sealed class WatchedStream(Stream inner) : MemoryStream
{
    /// <summary>Runs as a read ends, before its caller learns of that.</summary>
    public Action OnReadEnded { get; init; }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var watched = new WatchedMemory(buffer);
        ValueTask<int> read = inner.ReadAsync(watched.Memory, cancellationToken);
        Check.Wait(watched.Taken.Task);
        try
        {
            return await read;
        }
        finally
        {
            OnReadEnded?.Invoke();
        }
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private sealed class WatchedMemory(Memory<byte> memory) : MemoryManager<byte>
    {
        public TaskCompletionSource Taken { get; } = new();

        public override Memory<byte> Memory => CreateMemory(memory.Length);

        public override Span<byte> GetSpan()
        {
            Span<byte> span = memory.Span;
            Taken.TrySetResult();
            return span;
        }

        public override MemoryHandle Pin(int elementIndex = 0)
        {
            MemoryHandle pin = memory[elementIndex..].Pin();
            Taken.TrySetResult();
            return pin;
        }

        public override void Unpin()
        {
            // The handle that Pin gave out ends the pin.
        }

        protected override void Dispose(bool disposing)
        {
            // It only borrows the memory.
        }
    }
}
