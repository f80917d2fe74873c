using Ownership;

namespace Docs.Tests.Recipes;

/// <summary>The code in docs/caches.md.</summary>
public sealed class CacheRecipeTests : OnDisk
{
    [Fact]
    public void OneValuePerKey_AskedTwice_OpensOnce()
    {
        string path = Write("a", "abc"u8);

        // begin-snippet: recipe-one-per-key
        var files = new SharedCache<string, FileStream>();
        using (Shared<FileStream> first = files.GetOrCreate(path, File.OpenRead))
        using (Shared<FileStream> second = files.GetOrCreate(path, File.OpenRead))
        {
            Assert.Same(first.Value, second.Value);
        }

        Assert.Equal(0, files.Count); // closed and forgotten
        // end-snippet

        AssertClosed(path);
        Assert.Throws<FileNotFoundException>(() => files.GetOrCreate(path + ".missing", File.OpenRead).Dispose());
        Assert.Equal(0, files.Count);
    }

    [Fact]
    public async Task Retaining_AHundredRequestsInTurn_ConnectsOnce()
    {
        var network = new Network();
        await using (var client = new Client(network))
        {
            for (int request = 0; request < 100; request++)
            {
                Assert.Equal("ping", await client.SendAsync("a", "ping", default));
            }

            Assert.Equal((1, 1), (network.Opened, network.StillOpen));
        }

        Assert.Equal(0, network.StillOpen);
    }

    [Fact]
    public async Task Retaining_ConnectingFails_TheNextRequestTriesAgain()
    {
        var network = new Network { Connecting = Task.FromException(new IOException()) };
        await using var client = new Client(network);
        await Assert.ThrowsAsync<IOException>(() => client.SendAsync("a", "ping", default));

        network.Connecting = Task.CompletedTask;

        Assert.Equal("ping", await client.SendAsync("a", "ping", default));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Retaining_CancelledWhileConnecting_ServesOthersAndLeaksNothing(bool hasOtherCaller)
    {
        var connecting = new TaskCompletionSource();
        var network = new Network { Connecting = connecting.Task };
        using var cancel = new CancellationTokenSource();
        await using (var client = new Client(network))
        {
            Task impatient = client.SendAsync("a", "ping", cancel.Token);
            Task other = hasOtherCaller ? client.SendAsync("a", "ping", default) : Task.CompletedTask;

            await cancel.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => impatient);
            connecting.SetResult();
            await other.WaitAsync(Patience);
        }

        Assert.Equal((hasOtherCaller ? 1 : 0, 0), (network.Opened, network.StillOpen));
    }

    [Fact]
    public async Task Retaining_ConnectionBreaksUnderTwoRequests_IsReplacedOnce()
    {
        TaskCompletionSource early = new(), late = new();
        var network = new Network { Sending = early.Task };
        await using var client = new Client(network);
        Task first = client.SendAsync("a", "ping", default);
        network.Sending = late.Task;
        Task second = client.SendAsync("a", "ping", default);
        network.Sending = Task.CompletedTask;

        early.SetException(new IOException());
        await Assert.ThrowsAsync<IOException>(() => first);
        await client.SendAsync("a", "ping", default);
        late.SetException(new IOException());
        await Assert.ThrowsAsync<IOException>(() => second);
        await client.SendAsync("a", "ping", default);

        Assert.Equal((2, 1), (network.Opened, network.StillOpen));
    }

    [Fact]
    public async Task MaxAge_AtShutdown_ClosesTheValueThatHasNotReachedIt()
    {
        var network = new Network();
        await RunAsync();
        Assert.Equal((1, 0), (network.Opened, network.StillOpen));

        async Task RunAsync()
        {
            // begin-snippet: recipe-max-age
            await using var connections = new RetainingCache<string, Connection>(capacity: 100, TimeSpan.FromMinutes(1))
            {
                MaxAge = TimeSpan.FromMinutes(2), // a busy host is connected to again, and so follows DNS
            };
            // end-snippet

            await (await connections.GetOrCreateAsync("a", network.ConnectAsync)).DisposeAsync();
            Assert.Equal(1, network.StillOpen);
        }
    }

    [Fact]
    public async Task KeyedLock_WaitersAreCancelledOrFail_ExcludesPerKeyAndForgetsAll()
    {
        using var cancel = new CancellationTokenSource();
        var work = new TaskCompletionSource();

        // begin-snippet: recipe-keyed-lock
        var locks = new SharedCache<string, SemaphoreSlim>();

        async Task OneAtATimeAsync(string key, Func<Task> action, CancellationToken token)
        {
            using Shared<SemaphoreSlim> gate = locks.GetOrCreate(key, _ => new SemaphoreSlim(1));
            await gate.Value.WaitAsync(token);
            try
            {
                await action();
            }
            finally
            {
                gate.Value.Release();
            }
        }
        // end-snippet

        Task holder = OneAtATimeAsync("a", () => work.Task, default);
        Task impatient = OneAtATimeAsync("a", () => Task.CompletedTask, cancel.Token);
        Task patient = OneAtATimeAsync("a", () => Task.CompletedTask, default);
        await OneAtATimeAsync("b", () => Task.CompletedTask, default);
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => impatient);
        Assert.False(patient.IsCompleted);

        work.SetException(new IOException());

        await Assert.ThrowsAsync<IOException>(() => holder);
        await patient.WaitAsync(Patience);
        Assert.Equal(0, locks.Count);
    }

    // begin-snippet: recipe-retaining
    private sealed class Client(Network network) : IAsyncDisposable
    {
        private readonly RetainingCache<string, Connection> _connections = new(capacity: 100, TimeSpan.FromMinutes(1));

        public async Task<string> SendAsync(string host, string request, CancellationToken token)
        {
            await using Shared<Connection> connection =
                await _connections.GetOrCreateAsync(host, network.ConnectAsync, token);
            try
            {
                return await connection.Value.SendAsync(request, token);
            }
            catch (IOException)
            {
                _connections.Invalidate(host, only: connection); // the next request connects again
                throw;
            }
        }

        public ValueTask DisposeAsync() => _connections.DisposeAsync();
    }
    // end-snippet

    private sealed class Network
    {
        public Task Connecting { get; set; } = Task.CompletedTask;

        public Task Sending { get; set; } = Task.CompletedTask;

        public int Opened { get; private set; }

        public int StillOpen { get; set; }

        public async Task<Connection> ConnectAsync(string host, CancellationToken token)
        {
            Assert.NotEmpty(host);
            await Connecting.WaitAsync(token);
            Opened++;
            StillOpen++;
            return new Connection(this);
        }
    }

    private sealed class Connection(Network network) : IAsyncDisposable
    {
        public async Task<string> SendAsync(string request, CancellationToken token)
        {
            await network.Sending.WaitAsync(token);
            return request;
        }

        public ValueTask DisposeAsync()
        {
            network.StillOpen--;
            return default;
        }
    }
}
