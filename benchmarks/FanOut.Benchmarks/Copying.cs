using System.Buffers;
using System.Threading.Channels;
using FanOut;
using FanOut.Consumers;

namespace FanOut.Benchmarks;

/// <summary>The peer: it reads into one buffer, and queues a copy for each consumer.</summary>
/// <param name="pool">Where the copies come from, or null for new arrays, which are not zeroed first.</param>
internal sealed class Copying(int chunkSize, ArrayPool<byte>? pool)
{
    public async Task RunAsync(Stream input, IConsumer[] consumers)
    {
        var options = new BoundedChannelOptions(Broadcast.QueueCapacity * Broadcast.ChunkSize / chunkSize)
        {
            SingleReader = true,
            SingleWriter = true,
        };
        Channel<ArraySegment<byte>>[] queues =
            [.. consumers.Select(_ => Channel.CreateBounded<ArraySegment<byte>>(options))];
        Task[] consuming =
            [.. consumers.Zip(queues, (consumer, queue) => Task.Run(() => ConsumeAsync(consumer, queue)))];

        byte[] buffer = new byte[chunkSize];
        while (await input.ReadAtLeastAsync(buffer, chunkSize, throwOnEndOfStream: false) is > 0 and int length)
        {
            foreach (Channel<ArraySegment<byte>> queue in queues)
            {
                byte[] copy = pool?.Rent(length) ?? GC.AllocateUninitializedArray<byte>(length);
                buffer.AsSpan(0, length).CopyTo(copy);
                await queue.Writer.WriteAsync(new ArraySegment<byte>(copy, 0, length));
            }
        }

        Array.ForEach(queues, queue => queue.Writer.Complete());
        await Task.WhenAll(consuming);
    }

    private async Task ConsumeAsync(IConsumer consumer, ChannelReader<ArraySegment<byte>> queue)
    {
        await foreach (ArraySegment<byte> copy in queue.ReadAllAsync())
        {
            await consumer.ConsumeAsync(copy, CancellationToken.None);
            pool?.Return(copy.Array!);
        }
    }
}
