using System.Buffers;
using System.Text;
using System.Threading.Channels;
using FanOut;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.ObjectPool;
using Nito.AsyncEx;
using Ownership.Buffers;

namespace Programs.Tests;

/// <summary>The code in docs/recipes.md.</summary>
public sealed class RecipeTests : IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.Start();
    private readonly Scratch _scratch = new();

    public void Dispose()
    {
        using (_audit)
        using (_scratch)
        {
            _audit.AssertNoLeaks();
        }
    }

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
        string oldPath = _scratch.Write("old", "old"u8);
        string newPath = _scratch.Write("new", "new"u8);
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
        using Shared<FileStream> later = current.Load();
        Assert.Equal(newPath, later.Value.Name);
    }

    [Fact]
    public async Task Eviction_WhileAReaderHoldsTheFile_ClosesItAfterBoth()
    {
        using var cache = new MemoryCache(new MemoryCacheOptions());
        string path = _scratch.Write("a", "abc"u8);
        Task closed;
        using (Shared<FileStream> first = Open(path))
        using (Shared<FileStream> second = Open(path))
        {
            closed = first.ToWeak().WhenExpired();
            Assert.Equal(3, first.UseCount);

            cache.Remove(path);

            Assert.True(await Task.Run(() => SpinWait.SpinUntil(() => first.UseCount == 2, Audited.Patience)));
            Assert.Equal('a', second.Value.ReadByte());
        }

        Assert.True(closed.IsCompleted);

        // begin-snippet: recipe-eviction
        Shared<FileStream> Open(string path)
        {
            if (cache.Get<Shared<FileStream>>(path) is { } cached && cached.TryClone(out var clone))
            {
                return clone;
            }

            using Shared<FileStream> file = Shared.Create(File.OpenRead(path));
            var options = new MemoryCacheEntryOptions { SlidingExpiration = TimeSpan.FromMinutes(1) };
            options.RegisterPostEvictionCallback((_, share, _, _) => ((IDisposable)share!).Dispose());
            cache.Set(path, file.Clone(), options);
            return file.Move();
        }
        // end-snippet
    }

    [Fact]
    public void OneValuePerKey_AskedTwice_OpensOnce()
    {
        string path = _scratch.Write("a", "abc"u8);

        // begin-snippet: recipe-one-per-key
        var files = new SharedCache<string, FileStream>();
        using (Shared<FileStream> first = files.GetOrCreate(path, File.OpenRead))
        using (Shared<FileStream> second = files.GetOrCreate(path, File.OpenRead))
        {
            Assert.Same(first.Value, second.Value);
        }

        Assert.Equal(0, files.Count); // closed and forgotten
        // end-snippet
    }

    [Fact]
    public void PoolAsRelease_Disposed_ReturnsTheObject()
    {
        StringBuilder marked = null;

        // begin-snippet: recipe-pool
        ObjectPool<StringBuilder> pool = new DefaultObjectPoolProvider().CreateStringBuilderPool();
        using (Unique<StringBuilder> text = Unique.Create(pool.Get(), pool.Return))
        {
            Fill(text.Value);
        }
        // end-snippet

        Assert.Same(marked, pool.Get());
        Assert.Equal(0, marked.Length);

        void Fill(StringBuilder builder) => marked = builder.Append("Troy");
    }

    [Fact]
    public void Buffers_SlicedAndPinned_ReturnAfterTheLastOfThem()
    {
        var pool = new CountingPool();

        // begin-snippet: recipe-buffers
        Shared<Memory<byte>> packet = OwnedMemory.Rent(1500, pool).MoveToShared();
        Shared<Memory<byte>> body = packet.Slice(20, 1480);
        packet.Dispose(); // the slice keeps the whole array

        using (MemoryHandle pin = body.Value.Pin())
        {
            body.Dispose();
            Assert.Equal(0, pool.Returned); // and so does the pin
        }

        Assert.Equal(1, pool.Returned);
        // end-snippet
    }

    [Fact]
    public async Task ChosenThread_LastShareEndsElsewhere_ReleasesOnThatThread()
    {
        using var thread = new AsyncContextThread();
        var texture = new Texture();
        int home = await thread.Factory.Run(() => Environment.CurrentManagedThreadId);
        using Shared<Texture> owner = await thread.Factory.Run(() => BindToThisThread(texture));

        await Task.Run(owner.Dispose);

        Assert.Equal(home, await texture.ReleasedOn.Task.WaitAsync(Audited.Patience));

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
