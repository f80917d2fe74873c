using Nito.AsyncEx;
using Ownership.Channels;

namespace Ownership.Tests;

/// <summary>A container that is disposed synchronously blocks its thread on DisposeAsync.</summary>
public class BlockedContextTests
{
    [Theory]
    [InlineData("derived")]
    [InlineData("cache")]
    [InlineData("channel")]
    public void DisposeAsync_BlockedOnUnderSingleThreadedContext_Ends(string kind) => OnNewThread(() => AsyncContext.Run(
        () =>
        {
            TaskCompletionSource closed = Gate();
            Closing first = new(closed.Task), second = new(closed.Task);
            Task disposal = Own(kind, first, second).DisposeAsync().AsTask();

            closed.SetResult();

            Assert.True(disposal.Wait(Patience));
            Assert.Equal((1, 1), (first.Releases, second.Releases));
        }));

    private static IAsyncDisposable Own(string kind, Closing first, Closing second)
    {
        if (kind == "derived")
        {
            using var parent = Shared.Create(first);
            return parent.Derive(_ => second);
        }

        if (kind == "cache")
        {
            var cache = new RetainingCache<int, Closing>(capacity: 2, Timeout.InfiniteTimeSpan);
            cache.GetOrCreate(1, _ => first).Dispose();
            cache.GetOrCreate(2, _ => second).Dispose();
            return cache;
        }

        var channel = new OwningChannel<Shared<Closing>>();
        Assert.True(channel.TrySend(Shared.Create(first)) && channel.TrySend(Shared.Create(second)));
        return channel;
    }

    private sealed class Closing(Task closed) : IAsyncDisposable
    {
        public int Releases { get; private set; }

        public async ValueTask DisposeAsync()
        {
            await closed.ConfigureAwait(false);
            Releases++;
        }
    }
}
