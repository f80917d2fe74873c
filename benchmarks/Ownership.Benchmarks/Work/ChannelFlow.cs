using System.Threading.Channels;
using BenchmarkDotNet.Attributes;
using Ownership.Channels;

namespace Ownership.Benchmarks;

/// <summary>Sends clones from one task to another, with a token. At a capacity of 1, most items wait.</summary>
public class ChannelFlow : Repeated
{
    private readonly Shared<Resource> _value = new(new Resource());
    private readonly CancellationToken _token = new CancellationTokenSource().Token;

    [Params(1, 64)]
    public int Capacity { get; set; }

    [Benchmark(Description = "OwningChannel", OperationsPerInvoke = Times, Baseline = true)]
    public async Task Ours()
    {
        using var channel = new OwningChannel<Shared<Resource>>(Capacity);
        Task receiving = DisposeAllAsync(channel.ReceiveAllAsync(_token));
        for (int i = 0; i < Times; i++)
        {
            await channel.SendAsync(_value.Clone(), _token);
        }

        channel.Complete();
        await receiving;
    }

    [Benchmark(Description = "Channel", OperationsPerInvoke = Times)]
    public async Task Bare()
    {
        var channel = Channel.CreateBounded<Shared<Resource>>(Capacity);
        Task receiving = DisposeAllAsync(channel.Reader.ReadAllAsync(_token));
        for (int i = 0; i < Times; i++)
        {
            await channel.Writer.WriteAsync(_value.Clone(), _token);
        }

        channel.Writer.Complete();
        await receiving;
    }

    private static async Task DisposeAllAsync(IAsyncEnumerable<Shared<Resource>> items)
    {
        await foreach (Shared<Resource> item in items)
        {
            item.Dispose();
        }
    }
}
