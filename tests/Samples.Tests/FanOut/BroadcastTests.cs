using System.Collections.Concurrent;
using FanOut;
using FanOut.Consumers;

namespace Samples.Tests;

public sealed class BroadcastTests
{
    private const int Chunks = 50;

    private readonly CountingPool _pool = new();

    [Fact]
    public async Task RunAsync_ThreeConsumers_AllSeeTheSameMemoryUnderTheAudit()
    {
        using var audit = OwnershipAudit.Start();
        var seen = new ConcurrentBag<ReadOnlyMemory<byte>>();
        var consumer = new Consumer((chunk, _) =>
        {
            Assert.Contains(audit.Snapshot().LiveHandles, handle => handle.ValueType == typeof(Memory<byte>));
            seen.Add(chunk);
            return Task.CompletedTask;
        });

        await RunAsync(new MemoryStream([1, 2, 3]), [consumer, consumer, consumer]);

        Assert.Equal(3, seen.Count);
        ReadOnlyMemory<byte> kept = Assert.Single(seen.Distinct());
        Assert.Throws<ObjectDisposedException>(() => kept.Span.Length);
        AssertAllReturned(audit);
    }

    [Fact]
    public async Task RunAsync_SlowConsumer_HoldsUpTheReader()
    {
        using var audit = OwnershipAudit.Start();

        long bytes = await RunAsync(LongInput(), [new LineCounter(), new Consumer((_, token) => Task.Delay(1, token))]);

        Assert.Equal(Chunks * Broadcast.ChunkSize, bytes);

        // A full queue, the chunk being consumed and the chunk being read.
        Assert.InRange(_pool.MostInUse, 1, Broadcast.QueueCapacity + 2);
        AssertAllReturned(audit);
    }

    [Fact]
    public async Task RunAsync_LossyConsumerIsStuck_ReleasesWhatItDrops()
    {
        using var audit = OwnershipAudit.Start();
        var allRead = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        int seen = 0;
        var stuck = new Consumer((_, _) =>
        {
            seen++;
            return allRead.Task;
        })
        { IsLossy = true };
        var progress = new Progress<long>(read => _ = read == Chunks * Broadcast.ChunkSize && allRead.TrySetResult());

        await Broadcast.RunAsync(LongInput(), [stuck], _pool, progress, default).WaitAsync(Audited.Patience);

        Assert.InRange(seen, Broadcast.QueueCapacity, Broadcast.QueueCapacity + 1);
        Assert.InRange(_pool.MostInUse, 1, Broadcast.QueueCapacity + 2);
        AssertAllReturned(audit);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(Chunks)]
    public async Task RunAsync_ConsumerFails_ThrowsThatFailure(int failingChunk)
    {
        using var audit = OwnershipAudit.Start();
        var failure = new IOException("The disk is full.");
        int seen = 0;
        var failing = new Consumer((_, _) => ++seen == failingChunk ? throw failure : Task.CompletedTask);
        var slow = new Consumer((_, token) => Task.Delay(1, token));

        Exception thrown = await Record.ExceptionAsync(() => RunAsync(LongInput(), [slow, failing, new SlowSampler()]));

        Assert.Same(failure, thrown);
        Assert.Equal(failingChunk, seen);
        AssertAllReturned(audit);
    }

    [Fact]
    public async Task RunAsync_ReadFails_ThrowsThatFailure()
    {
        using var audit = OwnershipAudit.Start();
        MemoryStream input = LongInput();
        var closing = new Consumer((_, _) => input.DisposeAsync().AsTask());

        await Assert.ThrowsAsync<ObjectDisposedException>(() => RunAsync(input, [closing]));

        AssertAllReturned(audit);
    }

    [Fact]
    public async Task RunAsync_CancelledWithAFullQueue_ReturnsEveryBuffer()
    {
        using var audit = OwnershipAudit.Start();
        using var cancel = new CancellationTokenSource();
        var stuck = new Consumer((_, token) => Task.Delay(Timeout.Infinite, token));
        int seen = 0;
        var cancelling = new Consumer((_, _) =>
            ++seen > Broadcast.QueueCapacity + 1 ? cancel.CancelAsync() : Task.CompletedTask);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => RunAsync(LongInput(), [cancelling, stuck], cancel.Token));

        Assert.InRange(_pool.Rented, Broadcast.QueueCapacity + 2, Chunks - 1);
        AssertAllReturned(audit);
    }

    [Fact]
    public async Task RunAsync_CancelledWhileAPipeIsSilent_EndsAndKeepsTheBufferForTheRead()
    {
        using var audit = OwnershipAudit.Start();
        using var cancel = new CancellationTokenSource();
        using var pipe = new SilentPipe();
        Task run = RunAsync(pipe, [new LineCounter()], cancel.Token);

        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.Equal((1, 0), (_pool.Rented, _pool.Returned));
        pipe.PendingRead.SetResult(0);
        Assert.True(await Task.Run(() => SpinWait.SpinUntil(() => _pool.Returned == 1, Audited.Patience)));
        AssertAllReturned(audit);
    }

    private static MemoryStream LongInput() => new(new byte[Chunks * Broadcast.ChunkSize]);

    private Task<long> RunAsync(Stream input, IConsumer[] consumers, CancellationToken token = default) =>
        Broadcast.RunAsync(input, consumers, _pool, progress: null, token)
            .WaitAsync(Audited.Patience, CancellationToken.None);

    private void AssertAllReturned(OwnershipAudit audit)
    {
        audit.AssertNoLeaks();
        Assert.NotEqual(0, _pool.Rented);
        Assert.Equal(_pool.Rented, _pool.Returned);
    }

    private sealed class SilentPipe : MemoryStream
    {
        public TaskCompletionSource<int> PendingRead { get; } = new();

        public override bool CanSeek => false;

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(PendingRead.Task);
    }

    private sealed class Consumer(Func<ReadOnlyMemory<byte>, CancellationToken, Task> consume) : IConsumer
    {
        public bool IsLossy { get; init; }

        public ValueTask ConsumeAsync(ReadOnlyMemory<byte> chunk, CancellationToken cancellationToken) =>
            new(consume(chunk, cancellationToken));
    }
}
