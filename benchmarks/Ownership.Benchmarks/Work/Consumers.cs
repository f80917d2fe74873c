using System.Buffers;
using System.Reactive.Disposables;
using System.Threading.Channels;
using BenchmarkDotNet.Attributes;
using Ownership.Buffers;

namespace Ownership.Benchmarks;

/// <summary>Rents a buffer and gives a share to each of three consumers on other threads.</summary>
public class Consumers
{
    private const int Buffers = 10_000;

    [Benchmark(Description = "Shared.Clone", OperationsPerInvoke = Buffers, Baseline = true)]
    public Task Ours() => SendAsync(() => OwnedMemory.Rent<byte>(4096).MoveToShared(), buffer => buffer.Clone());

    [Benchmark(Description = "Rx RefCountDisposable", OperationsPerInvoke = Buffers)]
    public Task Rx() =>
        SendAsync(() => new RefCountDisposable(MemoryPool<byte>.Shared.Rent(4096)), buffer => buffer.GetDisposable());

    private static async Task SendAsync<T>(Func<T> rent, Func<T, IDisposable> share)
        where T : IDisposable
    {
        Channel<IDisposable>[] queues = [.. Enumerable.Range(0, 3).Select(_ => Channel.CreateBounded<IDisposable>(16))];
        Task[] consumers = [.. queues.Select(queue => Task.Run(() => ConsumeAsync(queue)))];
        for (int i = 0; i < Buffers; i++)
        {
            using T buffer = rent();
            foreach (Channel<IDisposable> queue in queues)
            {
                await queue.Writer.WriteAsync(share(buffer));
            }
        }

        Array.ForEach(queues, queue => queue.Writer.Complete());
        await Task.WhenAll(consumers);
    }

    private static async Task ConsumeAsync(ChannelReader<IDisposable> queue)
    {
        await foreach (IDisposable buffer in queue.ReadAllAsync())
        {
            buffer.Dispose();
        }
    }
}
