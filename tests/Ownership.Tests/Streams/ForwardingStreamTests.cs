using Ownership.Tests.Tasks;

namespace Ownership.Tests.Streams;

public class ForwardingStreamTests : LeakFree
{
    private static readonly byte[] s_byte = [0];

    private static readonly Dictionary<string, Func<Stream, Task>> s_operations = new()
    {
        ["Read"] = stream => Task.Run(() => stream.Read(s_byte, 0, 1)),
        ["Read span"] = stream => Task.Run(() => stream.Read(new byte[1].AsSpan())),
        ["Write"] = stream => Task.Run(() => stream.Write(s_byte, 0, 1)),
        ["Write span"] = stream => Task.Run(() => stream.Write(s_byte.AsSpan())),
        ["Flush"] = stream => Task.Run(stream.Flush),
        ["ReadAsync"] = stream => stream.ReadAsync(s_byte, 0, 1),
        ["ReadAsync memory"] = stream => stream.ReadAsync(s_byte.AsMemory()).AsTask(),
        ["WriteAsync"] = stream => stream.WriteAsync(s_byte, 0, 1),
        ["WriteAsync memory"] = stream => stream.WriteAsync(s_byte.AsMemory()).AsTask(),
        ["FlushAsync"] = stream => stream.FlushAsync(),
        ["CopyToAsync"] = stream => stream.CopyToAsync(Stream.Null),
        ["BeginRead"] = stream => Task.Factory.FromAsync(stream.BeginRead, stream.EndRead, s_byte, 0, 1, null),
        ["BeginWrite"] = stream => Task.Factory.FromAsync(stream.BeginWrite, stream.EndWrite, s_byte, 0, 1, null),
    };

    private readonly GatedStream _inner = new();

    public static TheoryData<string> Operations => [.. s_operations.Keys];

    public static TheoryData<string> AsyncOperations =>
        [.. s_operations.Keys.Where(name => name.Contains("Async") || name.Contains("Begin"))];

    [Fact]
    public void MoveToStream_ClosedTwice_GivesUpOneShareAndNoMore()
    {
        using var owner = Shared.Create(_inner);
        var clone = owner.Clone();
        Stream stream = clone.MoveToStream();
        Assert.Equal((false, 2), (clone.IsAlive, owner.UseCount));

        stream.Close();
        stream.Dispose();

        Assert.Equal((1, 0, false), (owner.UseCount, _inner.Closes.Count, _inner.Entered.Task.IsCompleted));
        Assert.False(stream.CanRead || stream.CanWrite || stream.CanSeek || stream.CanTimeout);
        Assert.Contains("was closed", Assert.Throws<ObjectDisposedException>(() => stream.Length).Message);
    }

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task Close_WithAnOperationPending_ReleasesWhenItEnds(string operation)
    {
        Stream stream = Unique.Create(_inner).MoveToStream();
        Task pending = s_operations[operation](stream);
        await _inner.Entered.Task;

        stream.Dispose();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => s_operations[operation](stream));
        Assert.Empty(_inner.Closes);
        _inner.Open.SetResult();
        await pending;

        Assert.Single(_inner.Closes);
    }

    [Theory]
    [MemberData(nameof(AsyncOperations))]
    public async Task Close_OfAStreamThatCannotSeek_CancelsItsPendingOperation(string operation)
    {
        _inner.IsSocket = true;
        Stream stream = Unique.Create(_inner).MoveToStream();
        Task pending = s_operations[operation](stream);

        stream.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => pending);
        Assert.Single(_inner.Closes);
    }

    [Fact]
    public async Task Close_TheValuesCancelCallbackThrows_OnlyCancels()
    {
        _inner.IsSocket = true;
        Stream stream = Unique.Create(_inner).MoveToStream();
        Task pending = stream.FlushAsync();
        _inner.LastToken.Register(() => throw new PlannedException());

        stream.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => pending);
        Assert.Single(_inner.Closes);
    }

    [Fact]
    public async Task DisposeAsync_OfAStreamThatCannotSeek_CancelsNoOtherOwnersOperation()
    {
        _inner.IsSocket = true;
        using CancellationTokenSource unused = new(), cancel = new();
        using var owner = Shared.Create(_inner);
        using Stream closing = owner.Clone().MoveToStream(), staying = owner.Clone().MoveToStream();
        Task closed = closing.ReadAsync(s_byte, 0, 1, unused.Token), served = staying.ReadAsync(s_byte, 0, 1);
        Task cancelled = staying.WriteAsync(s_byte, 0, 1, cancel.Token);

        await ((IAsyncDisposable)closing).DisposeAsync();
        cancel.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => closed);
        var error = await Assert.ThrowsAsync<TaskCanceledException>(() => cancelled); // As the value threw it.
        _inner.Open.SetResult();
        await served;
        Assert.Equal((cancel.Token, 2), (error.CancellationToken, owner.UseCount));
    }

    [Fact]
    public async Task Close_PendingOperationsAreCancelledOrFail_ReleasesAfterTheLast()
    {
        using var source = new CancellationTokenSource();
        Stream stream = Shared.Create(_inner).MoveToStream();
        Task read = stream.ReadAsync(s_byte, 0, 1, source.Token), write = stream.WriteAsync(s_byte, 0, 1);
        await ((IAsyncDisposable)stream).DisposeAsync();

        source.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => read);
        Assert.Empty(_inner.Closes);
        _inner.Open.SetException(new PlannedException());
        await Assert.ThrowsAsync<PlannedException>(() => write);

        Assert.Equal(["async"], _inner.Closes);
    }

    [Fact]
    public async Task DisposeAsync_OfTheLastOwner_ReleasesAsynchronously()
    {
        await ((IAsyncDisposable)Shared.Create(_inner).MoveToStream()).DisposeAsync();

        Assert.Equal(["async"], _inner.Closes);
    }

    [Fact]
    public async Task Close_ReleaseThrows_ReachesWhoeverWasLast()
    {
        static void Fail(Stream stream) => throw new PlannedException();
        Stream idle = Unique.Create(new MemoryStream(), Fail).MoveToStream();
        Stream busy = Unique.Create(_inner, Fail).MoveToStream();
        Task flush = busy.FlushAsync();

        Assert.Throws<PlannedException>(idle.Dispose);
        idle.Dispose();
        busy.Dispose();
        _inner.Open.SetResult();

        await Assert.ThrowsAsync<PlannedException>(() => flush);
    }

    [Fact]
    public async Task EveryMember_WhileOpen_ReachesTheValue()
    {
        using var owner = Shared.Create(new MemoryStream());
        using Stream stream = owner.Clone().MoveToStream(), timed = Shared.Create(_inner).MoveToStream();
        MemoryStream copy = new();
        byte[] read = new byte[3];

        stream.WriteByte(1);
        stream.Write([0, 2], 1, 1);
        stream.Write([3]);
        await stream.WriteAsync(new byte[] { 4, 5, 6, 7 });
        stream.SetLength(6);
        stream.Position = 0;
        int count = stream.Read(read, 0, 1) + stream.Read(read.AsSpan(1, 1)) + await stream.ReadAsync(read.AsMemory(2));
        Assert.Equal((3, 4, 5), (count, stream.Seek(1, SeekOrigin.Current), stream.ReadByte()));
        stream.CopyTo(copy);
        (timed.ReadTimeout, timed.WriteTimeout) = (8, 9);

        Assert.Equal([1, 2, 3, 6], [.. read, .. copy.ToArray()]);
        Assert.Equal((6, 6, 6), (stream.Length, stream.Position, owner.Value.Position));
        Assert.True(stream.CanRead && stream.CanWrite && stream.CanSeek && !stream.CanTimeout && timed.CanTimeout);
        Assert.Equal((8, 9, 8, 9), (_inner.ReadTimeout, _inner.WriteTimeout, timed.ReadTimeout, timed.WriteTimeout));
    }

    [Fact]
    public void Operations_BadArguments_ThrowAtOnceAndKeepNoShare()
    {
        using var owner = Shared.Create(_inner);
        using Stream stream = owner.Clone().MoveToStream();

        AssertNullArgument("buffer", () => stream.ReadAsync(null, 0, 0));
        AssertNullArgument("destination", () => stream.CopyToAsync(null, 1));
        AssertNullArgument("asyncResult", () => stream.EndRead(null));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => { _ = stream.WriteAsync(s_byte, 1, 1); });
        Assert.Throws<ArgumentException>("asyncResult", () => stream.EndWrite(Task.CompletedTask));

        Assert.Equal(2, owner.UseCount);
    }

    [Fact]
    public void MoveToStream_NullOrSpent_Throws()
    {
        var unique = Unique.Create(_inner);
        var shared = unique.MoveToShared();
        shared.Dispose();

        AssertNullArgument("stream", () => ((Shared<Stream>)null).MoveToStream());
        AssertNullArgument("stream", () => ((Unique<Stream>)null).MoveToStream());
        AssertSpent("moved", () => unique.MoveToStream());
        AssertSpent("disposed", () => shared.MoveToStream());
    }
}
