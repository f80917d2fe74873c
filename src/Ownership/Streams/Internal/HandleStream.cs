using Ownership.Internal;

namespace Ownership.Streams.Internal;

/// <summary>
/// A stream that owns a handle. Each operation takes a lease or a clone of it, so a close can never release the value
/// under one: whichever ends last releases it.
/// </summary>
internal abstract partial class HandleStream<T>(Shared<T> handle) : Stream
    where T : notnull
{
    protected Shared<T> Handle { get; } = handle;

    // The defaults of these two call BeginRead and BeginWrite, which here call them.
    public abstract override Task<int> ReadAsync(
        byte[] buffer, int offset, int count, CancellationToken cancellationToken);

    public abstract override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken);

    // The defaults would start the operation later, on another thread, and make a write wait for a read.
    public sealed override IAsyncResult BeginRead(
        byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
        TaskAsyncResult.Begin(ReadAsync(buffer, offset, count, CancellationToken.None), callback, state);

    public sealed override IAsyncResult BeginWrite(
        byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
        TaskAsyncResult.Begin(WriteAsync(buffer, offset, count, CancellationToken.None), callback, state);

    public sealed override int EndRead(IAsyncResult asyncResult) =>
        TaskAsyncResult.Unwrap<Task<int>>(asyncResult).GetAwaiter().GetResult();

    public sealed override void EndWrite(IAsyncResult asyncResult) =>
        TaskAsyncResult.Unwrap<Task>(asyncResult).GetAwaiter().GetResult();

    protected sealed override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        try
        {
            Handle.Dispose();
        }
        finally
        {
            OnClosed();
        }
    }

    /// <summary>Runs at each close, once no further operation can begin.</summary>
    protected virtual void OnClosed()
    {
    }

    protected static ObjectDisposedException ClosedError() => new(
        nameof(Stream),
        $"This stream was closed, and has given up its share of the {Names.Of(typeof(T))}. " +
        "Make another stream from an owner that is alive.");

    /// <summary>Keeps the value for a synchronous operation.</summary>
    protected Lease<T> Lease() => Handle.TryLease(out Lease<T> lease) ? lease : throw ClosedError();

    /// <summary>Keeps the value for an asynchronous operation.</summary>
    protected Shared<T> Share() => Handle.TryClone(out Shared<T>? share) ? share : throw ClosedError();

    private ValueTask CloseAsync()
    {
        ValueTask release = Handle.DisposeAsync();
        OnClosed();
        return release;
    }
}
