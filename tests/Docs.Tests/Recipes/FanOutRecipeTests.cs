using System.Buffers;
using System.Threading.Channels;
using Ownership;
using Ownership.Buffers;
using Ownership.Channels;

namespace Docs.Tests.Recipes;

/// <summary>The fan-out in docs/recipes.md.</summary>
public sealed class FanOutRecipeTests : Audited
{
    private const int Chunks = 20;

    private readonly CountingPool _pool = new();
    private readonly byte[] _bytes = [.. Enumerable.Range(0, (Chunks * 4096) - 5).Select(i => (byte)(i / 7))];

    public override void Dispose()
    {
        Assert.NotEqual(0, _pool.Rented);
        Assert.Equal(_pool.Rented, _pool.Returned);
        base.Dispose();
    }

    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task FanOut_AnyFateOfTheInput_EndsEveryConsumerSoAndReturnsEveryBuffer(string name)
    {
        using var fate = new Fate(name);
        using var input = new Fated(_bytes, fate);
        using MemoryStream first = new(), second = new();

        await fate.AssertMetAsync(() => CopyToBothAsync(input, first, second, fate.Token));

        int expected = name == Fate.Success ? _bytes.Length : 5 * 4096;
        Assert.All([first, second], copy => Assert.Equal(
            _bytes[..(name == Fate.Cancellation ? (int)copy.Length : expected)], copy.ToArray()));
    }

    [Fact]
    public async Task FanOut_AConsumerFails_TheOtherGetsEverything()
    {
        using var fate = new Fate(Fate.Failure);
        using var input = new MemoryStream(_bytes);
        using var failing = new Fated(new byte[_bytes.Length], fate);
        using var other = new MemoryStream();

        await fate.AssertMetAsync(() => CopyToBothAsync(input, failing, other, fate.Token));

        Assert.Equal(_bytes, other.ToArray());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task FanOut_CancelledOrClosedWhileAQueueIsFull_ReturnsEveryBuffer(bool isCancelled)
    {
        using var cancel = new CancellationTokenSource();
        using var input = new MemoryStream(_bytes);
        using var chunks = new Broadcast<Memory<byte>>();
        using var stuck = chunks.Subscribe(capacity: 5);
        Task publishing = PublishAsync(input, chunks, _pool, cancel.Token);
        Assert.Equal((6, 0), (_pool.Rented, _pool.Returned));

        (isCancelled ? cancel.Cancel : new Action(chunks.Dispose))();

        Exception error = await Record.ExceptionAsync(() => publishing);
        Assert.True(isCancelled ? error is OperationCanceledException : error is ChannelClosedException, $"{error}");
        Assert.Equal((6, 1), (_pool.Rented, _pool.Returned));
    }

    // begin-snippet: recipe-fan-out-send
    static async Task PublishAsync(
        Stream input, Broadcast<Memory<byte>> chunks, ArrayPool<byte> pool, CancellationToken token)
    {
        try
        {
            while (true)
            {
                using Shared<Memory<byte>> buffer = OwnedMemory.Rent(4096, pool).MoveToShared();
                int length = await input.ReadAsync(buffer.Value, token);
                if (length == 0)
                {
                    chunks.Complete();
                    return;
                }

                using Shared<Memory<byte>> chunk = buffer.Slice(0, length);
                await chunks.PublishAsync(chunk, token); // a clone for each consumer
            }
        }
        catch (Exception error)
        {
            chunks.Complete(error); // the consumers end with the same error
            throw;
        }
    }
    // end-snippet

    // begin-snippet: recipe-fan-out-receive
    static async Task CopyAsync(Broadcast<Memory<byte>> chunks, Stream output, CancellationToken token)
    {
        using OwningChannel<Shared<Memory<byte>>> queue = chunks.Subscribe(capacity: 4);
        await foreach (Shared<Memory<byte>> chunk in queue.ReceiveAllAsync(token))
        {
            using (chunk)
            {
                await output.WriteAsync(chunk.Value, token);
            }
        }
    }
    // end-snippet

    private async Task CopyToBothAsync(Stream input, Stream first, Stream second, CancellationToken token)
    {
        ArrayPool<byte> pool = _pool;

        // begin-snippet: recipe-fan-out
        using var chunks = new Broadcast<Memory<byte>>();
        await Task.WhenAll(
            CopyAsync(chunks, first, token),
            CopyAsync(chunks, second, token),
            PublishAsync(input, chunks, pool, token)); // last, so that both have subscribed
        // end-snippet
    }

    /// <summary>Meets its fate at the sixth read or write.</summary>
    private sealed class Fated(byte[] bytes, Fate fate) : MemoryStream(bytes)
    {
        private int _calls;

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Count();
            return base.ReadAsync(buffer, cancellationToken);
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Count();
            return base.WriteAsync(buffer, cancellationToken);
        }

        private void Count()
        {
            if (++_calls == 6)
            {
                fate.Strike();
            }
        }
    }
}
