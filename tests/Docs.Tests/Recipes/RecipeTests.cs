using System.Text;
using System.Threading.Channels;
using Microsoft.Extensions.ObjectPool;
using Nito.AsyncEx;
using Ownership;
using Ownership.Buffers;

namespace Docs.Tests.Recipes;

/// <summary>The code in docs/recipes.md.</summary>
public sealed class RecipeTests : OnDisk
{
    [Fact]
    public async Task FanOut_MoreThanTheQueuesHold_ReturnsDroppedAndReadBuffers()
    {
        var pool = new CountingPool();
        using var input = new MemoryStream(new byte[(10 * 4096) + 5]);
        Channel<Shared<Memory<byte>>>[] queues = [LossyQueue(), LossyQueue()];
        var lengths = new List<int>();

        for (int i = 0; i < 11; i++)
        {
            // begin-snippet: recipe-fan-out-send
            using Shared<Memory<byte>> buffer = OwnedMemory.Rent(4096, pool).MoveToShared();
            int length = await input.ReadAsync(buffer.Value);
            foreach (var queue in queues)
            {
                await queue.Writer.WriteAsync(buffer.Slice(0, length)); // each slice is an owner
            }
            // end-snippet
        }

        Assert.Equal(3, pool.Returned);
        foreach (var queue in queues)
        {
            queue.Writer.Complete();

            // begin-snippet: recipe-fan-out-receive
            await foreach (Shared<Memory<byte>> chunk in queue.Reader.ReadAllAsync())
            {
                using (chunk)
                {
                    Consume(chunk.Value);
                }
            }
            // end-snippet
        }

        Assert.Equal(2 * ((7 * 4096) + 5), lengths.Sum());
        Assert.Equal(11, pool.Returned);

        void Consume(Memory<byte> chunk) => lengths.Add(chunk.Span.Length);
    }

    [Fact]
    public async Task HotReload_DuringARequest_TheRequestKeepsItsVersion()
    {
        string oldPath = Write("old", "old"u8);
        string newPath = Write("new", "new"u8);
        using var response = new MemoryStream();

        // begin-snippet: recipe-hot-reload
        using var current = new AtomicShared<FileStream>(Shared.Create(File.OpenRead(oldPath)));
        Task oldIsClosed;
        using (Shared<FileStream> request = current.Load()!)
        {
            oldIsClosed = request.ToWeak().WhenExpired();
            current.Store(Shared.Create(File.OpenRead(newPath))); // later requests get the new file
            await request.Value.CopyToAsync(response);            // this one finishes on the old
        }

        await oldIsClosed;
        // end-snippet

        Assert.Equal("old"u8.ToArray(), response.ToArray());
        using Shared<FileStream> later = current.Load()!;
        Assert.Equal(newPath, later.Value.Name);
    }

    [Fact]
    public void PoolAsRelease_Disposed_ReturnsTheObject()
    {
        StringBuilder? marked = null;

        // begin-snippet: recipe-pool
        ObjectPool<StringBuilder> pool = new DefaultObjectPoolProvider().CreateStringBuilderPool();
        using (Unique<StringBuilder> text = Unique.Create(pool.Get(), pool.Return))
        {
            Fill(text.Value);
        }
        // end-snippet

        Assert.Same(marked, pool.Get());
        Assert.Equal(0, marked!.Length);

        void Fill(StringBuilder builder) => marked = builder.Append("Troy");
    }

    [Fact]
    public async Task ChosenThread_LastShareEndsElsewhere_ReleasesOnThatThread()
    {
        using var thread = new AsyncContextThread();
        var texture = new Texture();
        int home = await thread.Factory.Run(() => Environment.CurrentManagedThreadId);
        using Shared<Texture> owner = await thread.Factory.Run(() => BindToThisThread(texture));

        await Task.Run(owner.Dispose);

        Assert.Equal(home, await texture.ReleasedOn.Task.WaitAsync(Patience));

        // begin-snippet: recipe-chosen-thread
        static Shared<Texture> BindToThisThread(Texture texture)
        {
            SynchronizationContext home = SynchronizationContext.Current!;
            return Shared.Create(texture, last => home.Post(_ => last.Dispose(), null));
        }
        // end-snippet
    }

    private static Channel<Shared<Memory<byte>>> LossyQueue()
    {
        // begin-snippet: recipe-fan-out-lossy
        var options = new BoundedChannelOptions(8) { FullMode = BoundedChannelFullMode.DropOldest };
        var queue = Channel.CreateBounded<Shared<Memory<byte>>>(options, dropped => dropped.Dispose());
        // end-snippet
        return queue;
    }

    private sealed class Texture : IDisposable
    {
        public TaskCompletionSource<int> ReleasedOn { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose() => ReleasedOn.SetResult(Environment.CurrentManagedThreadId);
    }
}
