using System.Threading.Channels;
using BenchmarkDotNet.Attributes;
using Ownership.Channels;

namespace Ownership.Benchmarks;

/// <summary>Sends a handle through a bounded channel and receives it, on one thread and with no wait.</summary>
public class ChannelItem : Repeated
{
    private readonly Shared<Resource> _item = new(new Resource());
    private readonly OwningChannel<Shared<Resource>> _ours = new(16);
    private readonly Channel<Shared<Resource>> _bare = Channel.CreateBounded<Shared<Resource>>(16);

    [Benchmark(Description = "OwningChannel", OperationsPerInvoke = Times, Baseline = true)]
    public async Task Ours()
    {
        Shared<Resource> item = _item;
        for (int i = 0; i < Times; i++)
        {
            await _ours.SendAsync(item);
            item = await _ours.ReceiveAsync();
        }
    }

    [Benchmark(Description = "Channel", OperationsPerInvoke = Times)]
    public async Task Bare()
    {
        Shared<Resource> item = _item;
        for (int i = 0; i < Times; i++)
        {
            await _bare.Writer.WriteAsync(item);
            item = await _bare.Reader.ReadAsync();
        }
    }
}
