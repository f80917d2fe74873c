using System.Diagnostics.CodeAnalysis;
using Ownership.Internal;

namespace Ownership.Streams.Internal;

/// <summary>Passes everything but its close on to the stream that its handle owns.</summary>
internal sealed partial class ForwardingStream<T>(Shared<T> handle) : HandleStream<T>(handle)
    where T : Stream
{
    [SuppressMessage("Usage", "CA2213", Justification = "It has no timer and no wait handle.")]
    private readonly CancellationTokenSource _closed = new();

    public override bool CanRead => IsOpenAnd(static inner => inner.CanRead);

    public override bool CanWrite => IsOpenAnd(static inner => inner.CanWrite);

    public override bool CanSeek => IsOpenAnd(static inner => inner.CanSeek);

    public override bool CanTimeout => IsOpenAnd(static inner => inner.CanTimeout);

    public override long Length => Get(static inner => inner.Length);

    public override long Position
    {
        get => Get(static inner => inner.Position);
        set => Do(value, static (inner, position) => inner.Position = position);
    }

    public override int ReadTimeout
    {
        get => Get(static inner => inner.ReadTimeout);
        set => Do(value, static (inner, timeout) => inner.ReadTimeout = timeout);
    }

    public override int WriteTimeout
    {
        get => Get(static inner => inner.WriteTimeout);
        set => Do(value, static (inner, timeout) => inner.WriteTimeout = timeout);
    }

    public override int ReadByte() => Get(static inner => inner.ReadByte());

    public override void WriteByte(byte value) => Do(value, static (inner, one) => inner.WriteByte(one));

    public override void SetLength(long value) => Do(value, static (inner, length) => inner.SetLength(length));

    public override long Seek(long offset, SeekOrigin origin)
    {
        using Lease<T> inner = Lease();
        return inner.Value.Seek(offset, origin);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        using Lease<T> inner = Lease();
        return inner.Value.Read(buffer, offset, count);
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        using Lease<T> inner = Lease();
        inner.Value.Write(buffer, offset, count);
    }

    public override void Flush()
    {
        using Lease<T> inner = Lease();
        inner.Value.Flush();
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        StreamArguments.RequireRange(buffer, offset, count);
        return GetAsync(
            Share(),
            (buffer, offset, count),
            static (inner, a, token) => new(inner.ReadAsync(a.buffer, a.offset, a.count, token)),
            cancellationToken).AsTask();
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        StreamArguments.RequireRange(buffer, offset, count);
        return DoAsync(
            (buffer, offset, count),
            static (inner, a, token) => new(inner.WriteAsync(a.buffer, a.offset, a.count, token)),
            cancellationToken).AsTask();
    }

    public override Task FlushAsync(CancellationToken cancellationToken) =>
        DoAsync(0, static (inner, _, token) => new(inner.FlushAsync(token)), cancellationToken).AsTask();

    public override Task CopyToAsync(Stream destination, int bufferSize, CancellationToken cancellationToken)
    {
        StreamArguments.RequireDestination(destination, bufferSize);
        return DoAsync(
            (destination, bufferSize),
            static (inner, a, token) => new(inner.CopyToAsync(a.destination, a.bufferSize, token)),
            cancellationToken).AsTask();
    }

    protected override void OnClosed()
    {
        try
        {
            _closed.Cancel();
        }
        catch (AggregateException failure)
        {
            // The value's callbacks are no business of whoever closes, which may be a timer.
            Unobserved.Report(failure);
        }
    }

    private ValueTask DoAsync<TArguments>(
        TArguments arguments, Func<T, TArguments, CancellationToken, ValueTask> operation, CancellationToken callers)
    {
        ValueTask<int> done = GetAsync(
            Share(),
            (arguments, operation),
            static async (inner, call, token) =>
            {
                await call.operation(inner, call.arguments, token).ConfigureAwait(false);
                return 0;
            },
            callers);
        return done.IsCompletedSuccessfully ? default : new(done.AsTask());
    }

    /// <summary>Runs an operation, and then gives up the share that was taken for it.</summary>
    private async ValueTask<int> GetAsync<TArguments>(
        Shared<T> share,
        TArguments arguments,
        Func<T, TArguments, CancellationToken, ValueTask<int>> operation,
        CancellationToken callers)
    {
        CancellationTokenSource? either = null;
        try
        {
            // What cannot seek may wait for a peer for ever, and a close is how its user stops that, as with a socket.
            CancellationToken token = share.Value.CanSeek ? callers
                : !callers.CanBeCanceled ? _closed.Token
                : (either = CancellationTokenSource.CreateLinkedTokenSource(callers, _closed.Token)).Token;
            return await operation(share.Value, arguments, token).ConfigureAwait(false);
        }
        catch (OperationCanceledException cancel) when (either is not null && callers.IsCancellationRequested)
        {
            // The caller's token in place of the linked one, in the type that the caller may be catching.
            throw cancel is TaskCanceledException
                ? new TaskCanceledException(Task.FromCanceled(callers))
                : new OperationCanceledException(cancel.Message, cancel, callers);
        }
        finally
        {
            either?.Dispose();
            await share.DisposeAsync().ConfigureAwait(false);
        }
    }

    private bool IsOpenAnd(Func<T, bool> can)
    {
        bool isOpen = Handle.TryLease(out Lease<T> inner);
        using (inner)
        {
            return isOpen && can(inner.Value);
        }
    }

    private TResult Get<TResult>(Func<T, TResult> operation)
    {
        using Lease<T> inner = Lease();
        return operation(inner.Value);
    }

    private void Do<TArgument>(TArgument argument, Action<T, TArgument> operation)
    {
        using Lease<T> inner = Lease();
        operation(inner.Value, argument);
    }
}
