using System.Buffers;
using FanOut.Consumers;
using Ownership.Buffers;

namespace FanOut;

/// <summary>Reads a stream once, and shares each buffer with every consumer. The last one done returns it.</summary>
internal static class Broadcast
{
    public const int ChunkSize = 512 * 1024;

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
        Lane[] lanes = [.. consumers.Select(consumer => new Lane(consumer))];
        Task[] consuming = [.. lanes.Select(lane => Task.Run(() => lane.ConsumeAsync(stop), CancellationToken.None))];
        Task<long> reading = ReadAsync(input, lanes, pool, progress, stop.Token);

        // WhenAll reports a failure rather than the cancellations that it caused.
        await Task.WhenAll([reading, .. consuming]);
        return await reading;
    }

    private static async Task<long> ReadAsync(
        Stream input, Lane[] lanes, ArrayPool<byte> pool, IProgress<long>? progress, CancellationToken token)
    {
        try
        {
            long total = 0;
            while (true)
            {
                using Shared<Memory<byte>> buffer = OwnedMemory.Rent(ChunkSize, pool).MoveToShared();
                Task<int> filling = FillAsync(input, buffer.Clone(), token);

                // A read of a silent pipe cannot be cancelled. It is left behind, and its clone keeps the buffer.
                int length = await (input.CanSeek ? filling : filling.WaitAsync(token));
                if (length == 0)
                {
                    return total;
                }

                using Shared<ReadOnlyMemory<byte>> chunk = buffer.Project<ReadOnlyMemory<byte>>(all => all[..length]);
                foreach (Lane lane in lanes)
                {
                    await lane.SendAsync(chunk);
                }

                total += length;
                progress?.Report(total);
            }
        }
        finally
        {
            foreach (Lane lane in lanes)
            {
                lane.Complete();
            }
        }
    }

    private static async Task<int> FillAsync(
        Stream input, [TakesOwnership] Shared<Memory<byte>> buffer, CancellationToken token)
    {
        using (buffer)
        {
            return await input.ReadAtLeastAsync(buffer.Value, ChunkSize, throwOnEndOfStream: false, token);
        }
    }
}
