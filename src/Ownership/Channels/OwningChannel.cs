using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Ownership.Channels.Internal;
using Ownership.Internal;

namespace Ownership.Channels;

/// <summary>A queue that owns what is in it: every item that is sent is received or disposed, exactly once.</summary>
/// <remarks>
/// An item is kept as it is, not moved. If disposing a refused or dropped item throws, the send still reports what
/// became of its item, and the exception goes to <see cref="TaskScheduler.UnobservedTaskException"/>. Every member is
/// thread-safe, and no item is disposed under a lock.
/// </remarks>
/// <typeparam name="T">The type of the items: a handle, or any other disposable.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public sealed class OwningChannel<T> : IDisposable, IAsyncDisposable
    where T : IDisposable
{
    private readonly ItemQueue<T> _queue;

    /// <summary>Makes a channel with no bound, whose senders never wait.</summary>
    public OwningChannel() => _queue = new ItemQueue<T>();

    /// <summary>Makes a channel that holds at most <paramref name="capacity"/> items.</summary>
    /// <param name="capacity">At least 1.</param>
    /// <param name="whenFull">Whether a send to a full channel waits, or which item it drops and disposes.</param>
    /// <exception cref="ArgumentOutOfRangeException">The capacity is under 1, or the mode is unknown.</exception>
    public OwningChannel(int capacity, BoundedChannelFullMode whenFull = BoundedChannelFullMode.Wait) =>
        _queue = new ItemQueue<T>(capacity, whenFull);

    /// <summary>How many items are queued. Other threads may change that at any moment.</summary>
    public int Count => _queue.Count;

    internal ItemQueue<T> Queue => _queue;

    /// <summary>Queues an item, waiting for room if need be. If the send fails, it disposes the item.</summary>
    /// <remarks>Waiting sends get room in the order of their calls. A send awaits any release that it starts.</remarks>
    /// <param name="item">The item, which is no longer the caller's, whatever happens.</param>
    /// <param name="cancellationToken">Cancels the send, unless the item is queued by then.</param>
    /// <exception cref="ArgumentNullException"><paramref name="item"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="item"/> is a spent handle.</exception>
    /// <exception cref="ChannelClosedException">The channel is completed or disposed.</exception>
    /// <exception cref="OperationCanceledException">The send was cancelled.</exception>
    public ValueTask SendAsync([TakesOwnership] T item, CancellationToken cancellationToken = default)
    {
        ThrowIfUnusable(item);
        if (cancellationToken.IsCancellationRequested || !_queue.TryWrite(item))
        {
            return _queue.WriteOrDiscardAsync(item, cancellationToken);
        }

        return _queue.TryTakeDropped(out T? dropped) ? Discard.QuietlyAsync(dropped) : default;
    }

    /// <summary>Sends an item if that needs no wait, and otherwise disposes it.</summary>
    /// <param name="item">The item, which is no longer the caller's, whatever happens.</param>
    /// <returns>False if the channel is completed or disposed, or is full and does not drop items.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="item"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="item"/> is a spent handle.</exception>
    public bool TrySend([TakesOwnership] T item)
    {
        ThrowIfUnusable(item);
        if (!_queue.TryWrite(item))
        {
            Discard.Quietly(item);
            return false;
        }

        if (_queue.TryTakeDropped(out T? dropped))
        {
            Discard.Quietly(dropped);
        }

        return true;
    }

    /// <summary>
    /// Refuses further sends, and those that are waiting. Receivers still get what is queued. Does nothing if the
    /// channel is completed or disposed already.
    /// </summary>
    /// <param name="error">What receivers are told after the last item, if the stream is not whole.</param>
    public void Complete(Exception? error = null) => _queue.Close(Ending.Completed(error));

    /// <summary>Takes the next item, waiting for one if need be. The caller owns it.</summary>
    /// <param name="cancellationToken">Cancels the receive. One that ends as cancelled has taken no item.</param>
    /// <exception cref="ChannelClosedException">
    /// The channel is disposed, or completed and empty. The inner exception is the error of <see cref="Complete"/>.
    /// </exception>
    /// <exception cref="OperationCanceledException">The receive was cancelled.</exception>
    public ValueTask<T> ReceiveAsync(CancellationToken cancellationToken = default) =>
        !cancellationToken.IsCancellationRequested && _queue.TryRead(out T? item)
            ? new ValueTask<T>(item)
            : _queue.ReadAsync(cancellationToken);

    /// <summary>Takes the next item if there is one. The caller owns it.</summary>
    /// <param name="item">The item, or the default value.</param>
    public bool TryReceive([NotNullWhen(true)] out T? item) => _queue.TryRead(out item);

    /// <summary>Takes items until the channel is completed and empty. The caller owns each.</summary>
    /// <remarks>
    /// It takes nothing ahead, so a loop that is left early leaves the rest in the channel. After the last item, it
    /// throws the error given to <see cref="Complete"/>, if any.
    /// </remarks>
    /// <param name="cancellationToken">Stops the loop before its next item, even if one is queued.</param>
    /// <exception cref="ChannelClosedException">The channel was disposed before the stream's end.</exception>
    /// <exception cref="OperationCanceledException">The loop was cancelled.</exception>
    public async IAsyncEnumerable<T> ReceiveAllAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        while (await _queue.WaitToReadAsync(cancellationToken))
        {
            while (!cancellationToken.IsCancellationRequested && _queue.TryRead(out T? item))
            {
                yield return item;
            }
        }

        _queue.Ending!.ThrowUnlessWhole(cancellationToken);
    }

    /// <summary>Closes the channel, fails every waiting sender and receiver, and disposes the queued items.</summary>
    /// <remarks>
    /// A release that throws does not stop the others: one failure is rethrown as it is, and several as an
    /// <see cref="AggregateException"/>. The item of a waiting send is disposed by that send, before it fails.
    /// </remarks>
    public void Dispose() => Discard.All(_queue.CloseAndEmpty());

    /// <summary>Like <see cref="Dispose"/>, but prefers <c>DisposeAsync</c>, and awaits each release in turn.</summary>
    public ValueTask DisposeAsync() => Discard.AllAsync(_queue.CloseAndEmpty());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ThrowIfUnusable(T item)
    {
        // Code that is not yet optimized would box a struct to check it.
        if (Traits<T>.IsStruct)
        {
            return;
        }

        Throw.IfNull(item);
        if (item is IHandle { IsAlive: false } spent)
        {
            throw spent.SpentError();
        }
    }
}
