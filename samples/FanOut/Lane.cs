using System.Threading.Channels;
using FanOut.Consumers;

namespace FanOut;

/// <summary>The bounded queue in front of one consumer. Each item in it is an owner, and leaves it disposed.</summary>
internal sealed class Lane(IConsumer consumer)
{
    public const int Capacity = 4;

    private readonly Channel<Shared<ReadOnlyMemory<byte>>> _queue = Channel.CreateBounded<Shared<ReadOnlyMemory<byte>>>(
        new BoundedChannelOptions(Capacity)
        {
            FullMode = consumer.IsLossy ? BoundedChannelFullMode.DropOldest : BoundedChannelFullMode.Wait,
            SingleReader = true,
            SingleWriter = true,
        },
        itemDropped: dropped => dropped.Dispose());

    /// <summary>
    /// Queues a clone. It takes no token, since a cancelled write would strand the clone, and it needs none,
    /// since <see cref="ConsumeAsync"/> empties the queue whatever happens.
    /// </summary>
    public ValueTask SendAsync(Shared<ReadOnlyMemory<byte>> chunk) => _queue.Writer.WriteAsync(chunk.Clone());

    public void Complete() => _queue.Writer.Complete();

    /// <summary>Runs until <see cref="Complete"/>. A failure stops the reader and the other lanes.</summary>
    public async Task ConsumeAsync(CancellationTokenSource stop)
    {
        try
        {
            await foreach (Shared<ReadOnlyMemory<byte>> chunk in _queue.Reader.ReadAllAsync(stop.Token))
            {
                using (chunk)
                {
                    stop.Token.ThrowIfCancellationRequested();
                    await consumer.ConsumeAsync(chunk.Value, stop.Token);
                }
            }
        }
        catch
        {
            await stop.CancelAsync();
            throw;
        }
        finally
        {
            await foreach (Shared<ReadOnlyMemory<byte>> unread in _queue.Reader.ReadAllAsync(CancellationToken.None))
            {
                unread.Dispose();
            }
        }
    }
}
