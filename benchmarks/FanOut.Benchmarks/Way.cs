using System.Buffers;
using FanOut;
using FanOut.Consumers;

namespace FanOut.Benchmarks;

/// <summary>One way to get a stream to the consumers.</summary>
internal sealed record Way(string Name, Func<Stream, IConsumer[], Task> RunAsync)
{
    public static readonly Way Sharing = new(
        "Shared buffers",
        (input, consumers) =>
            Broadcast.RunAsync(input, consumers, ArrayPool<byte>.Shared, null, CancellationToken.None));

    // The sample's chunks would put each copy on the large object heap. These stay off it, and queue as many bytes.
    public static readonly Way SmallCopies = new("Copies, 64 KiB", new Copying(64 * 1024, pool: null).RunAsync);

    public static readonly Way LargeCopies = new(
        $"Copies, {Broadcast.ChunkSize / 1024} KiB", new Copying(Broadcast.ChunkSize, pool: null).RunAsync);

    public static readonly Way PooledCopies = new(
        "Pooled copies", new Copying(Broadcast.ChunkSize, ArrayPool<byte>.Shared).RunAsync);

    public static readonly Way[] All = [Sharing, SmallCopies, LargeCopies, PooledCopies];
}
