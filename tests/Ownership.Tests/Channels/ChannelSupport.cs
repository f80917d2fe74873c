using System.Threading.Channels;
using Ownership.Channels;

namespace Ownership.Tests.Channels;

internal static class ChannelSupport
{
    public static readonly CancellationToken Cancelled = new(canceled: true);

    /// <summary>A channel that is full of these items.</summary>
    public static OwningChannel<T> FullOf<T>(params T[] items)
        where T : IDisposable => FullOf(BoundedChannelFullMode.Wait, items);

    public static OwningChannel<T> FullOf<T>(BoundedChannelFullMode whenFull, params T[] items)
        where T : IDisposable
    {
        var channel = new OwningChannel<T>(items.Length, whenFull);
        Assert.All(items, item => Assert.True(channel.TrySend(item)));
        return channel;
    }

    public static Task Soon(this ValueTask task) => task.AsTask().WaitAsync(Patience);

    public static Task<T> Soon<T>(this ValueTask<T> task) => task.AsTask().WaitAsync(Patience);

    /// <summary>Disposes the items, and returns their names and then what the loop threw, if anything.</summary>
    public static async Task<(string Names, Exception Error)> ReadToEndAsync(this OwningChannel<Shared<Probe>> channel)
    {
        string names = "";
        Exception error = await Record.ExceptionAsync(async () =>
        {
            await foreach (Shared<Probe> item in channel.ReceiveAllAsync())
            {
                using (item)
                {
                    names += item.Value.Name;
                }
            }
        }).WaitAsync(Patience);
        return (names, error);
    }

    public static Shared<Probe> Named(string name) => Shared.Create(new Probe(name));
}
