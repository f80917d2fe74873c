using System.Buffers;
using System.Threading.Channels;
using FanOut.Consumers;
using Ownership.Buffers;
using Ownership.Channels;

namespace FanOut;

/// <summary>Reads a stream once, and shares each buffer with every consumer. The last one done returns it.</summary>
internal static class Broadcast
{
    public const int ChunkSize = 512 * 1024;
    public const int QueueCapacity = 4;

    /// <summary>However this ends, every buffer is back by then, save one that a pipe has yet to fill.</summary>
    /// <returns>The number of bytes read.</returns>
    public static async Task<long> RunAsync(
        Stream input,
        IEnumerable<IConsumer> consumers,
        ArrayPool<byte> pool,
        IProgress<long>? progress,
        CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var chunks = new Broadcast<Memory<byte>>();
        long total = 0;

        // Each consumer subscribes before the first read. WhenAll reports a failure, not the cancellations it caused.
        await Task.WhenAll([.. consumers.Select(ConsumeAsync).Select(StopIfFailsAsync), StopIfFailsAsync(ReadAsync())]);
        return total;

        async Task ConsumeAsync(IConsumer consumer)
        {
            using var queue = chunks.Subscribe(
                QueueCapacity, consumer.IsLossy ? BoundedChannelFullMode.DropOldest : BoundedChannelFullMode.Wait);
            await foreach (Shared<Memory<byte>> chunk in queue.ReceiveAllAsync(stop.Token))
            {
                using (chunk)
                {
                    await consumer.ConsumeAsync(chunk.Value, stop.Token);
                }
            }
        }

        async Task ReadAsync()
        {
            while (true)
            {
                using Shared<Memory<byte>> buffer = OwnedMemory.Rent(ChunkSize, pool).MoveToShared();
                Task<int> filling = buffer.UseAsync(memory =>
                    input.ReadAtLeastAsync(memory, ChunkSize, throwOnEndOfStream: false, stop.Token).AsTask());

                // A read of a silent pipe cannot be cancelled. It is left behind, and its share keeps the buffer.
                int length = await (input.CanSeek ? filling : filling.WaitAsync(stop.Token));
                if (length == 0)
                {
                    chunks.Complete();
                    return;
                }

                using Shared<Memory<byte>> chunk = buffer.Slice(0, length);
                await chunks.PublishAsync(chunk, stop.Token);
                total += length;
                progress?.Report(total);
            }
        }

        async Task StopIfFailsAsync(Task part)
        {
            try
            {
                await part;
            }
            catch
            {
                await stop.CancelAsync();
                throw;
            }
        }
    }
}
