using System.Threading.Channels;
using Ownership.Channels;

namespace Ownership.ConcurrencyTests.Channels;

/// <summary>Counts its releases. It does not throw at a second, since a send would swallow that.</summary>
internal sealed class Item : IDisposable
{
    public int Releases { get; private set; }

    public void Dispose() => Releases++;
}

/// <summary>Both ends of a channel, for threads that block. Each result says how the call ended.</summary>
internal static class Traffic
{
    public static bool Succeeds(Func<Task> call)
    {
        try
        {
            call().GetAwaiter().GetResult();
            return true;
        }
        catch (Exception failure) when (failure is OperationCanceledException or ChannelClosedException)
        {
            return false;
        }
    }

    public static bool Send(this OwningChannel<Item> channel, Item item, CancellationToken token = default)
    {
        bool isSent = Succeeds(async () => await channel.SendAsync(item, token));
        Assert.True(isSent || item.Releases == 1, "A send failed and did not dispose its item.");
        return isSent;
    }

    /// <summary>Disposes what it gets, and returns whether the stream was whole.</summary>
    public static bool ReceiveAll<T>(this OwningChannel<T> channel, Action<T> see, CancellationToken token = default)
        where T : IDisposable =>
        Succeeds(async () =>
        {
            await foreach (T item in channel.ReceiveAllAsync(token))
            {
                using (item)
                {
                    see(item);
                }
            }
        });

    public static void AssertReleasedOnce(params Item[] items) =>
        Assert.True(items.All(item => item.Releases == 1), "An item leaked, or was disposed twice.");
}
