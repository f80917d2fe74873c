using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Ownership.Channels.Internal;

/// <summary>
/// The runtime's channel, made safe for owners: a cancelled wait moves no item, a dropped item comes back to the
/// sender, and the queue knows why it closed.
/// </summary>
internal sealed class ItemQueue<T>
    where T : IDisposable
{
    // The runtime reports a drop through a callback, on the writer's thread. The writer picks the item up from here,
    // because only it knows whether it can await the release.
    [ThreadStatic]
    private static (bool IsSet, T? Item) t_dropped;

    private readonly ChannelReader<T> _reader;
    private readonly ChannelWriter<T> _writer;
    private readonly bool _drops;
    private Ending? _ending;
    private CancellationRelay? _spareForReads;
    private CancellationRelay? _spareForWrites;

    public ItemQueue()
        : this(Channel.CreateUnbounded<T>())
    {
    }

    public ItemQueue(int capacity, BoundedChannelFullMode whenFull)
        : this(Channel.CreateBounded<T>(Options(capacity, whenFull), static item => t_dropped = (true, item))) =>
        _drops = whenFull != BoundedChannelFullMode.Wait;

    private ItemQueue(Channel<T> channel) => (_reader, _writer) = (channel.Reader, channel.Writer);

    public int Count => _reader.Count;

    /// <summary>Null while the queue is open. It is set before any reader or writer finds the queue closed.</summary>
    public Ending? Ending => Volatile.Read(ref _ending);

    /// <summary>Runs once, when the queue closes.</summary>
    [Borrowed]
    public Action? OnClosed { get; set; }

    /// <summary>After a success, the caller must call <see cref="TryTakeDropped"/> at once.</summary>
    public bool TryWrite(T item) => _writer.TryWrite(item);

    public bool TryTakeDropped([MaybeNullWhen(false)] out T item)
    {
        item = default;
        if (!_drops)
        {
            return false;
        }

        ref (bool IsSet, T? Item) dropped = ref t_dropped;
        (bool isSet, item) = dropped;
        dropped = default;
        return isSet;
    }

    public bool TryRead([MaybeNullWhen(false)] out T item) => _reader.TryRead(out item);

    // Each task of the runtime's is configured where it is made: Coyote cannot rewrite a call whose ValueTask is
    // returned or kept as it is.

    /// <summary>For a write that is cancelled or that <see cref="TryWrite"/> refused, so it drops nothing.</summary>
    public async ValueTask WriteOrDiscardAsync(T item, CancellationToken cancellationToken)
    {
        var relay = CancellationRelay.For(ref _spareForWrites, cancellationToken);
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            var write = _writer.WriteAsync(item, relay?.Token ?? default).ConfigureAwait(false);
            relay?.Start();
            await write;
        }
        catch (Exception failure) when (failure is OperationCanceledException or ChannelClosedException)
        {
            await Discard.QuietlyAsync(item).ConfigureAwait(false);
            throw Explain(failure, cancellationToken);
        }
        finally
        {
            relay?.Stop(ref _spareForWrites);
        }
    }

    public async ValueTask<T> ReadAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var relay = CancellationRelay.For(ref _spareForReads, cancellationToken);
        try
        {
            var read = _reader.ReadAsync(relay?.Token ?? default).ConfigureAwait(false);
            relay?.Start();
            return await read;
        }
        catch (Exception failure) when (failure is OperationCanceledException or ChannelClosedException)
        {
            throw Explain(failure, cancellationToken);
        }
        finally
        {
            relay?.Stop(ref _spareForReads);
        }
    }

    /// <summary>False once closed and empty. This wait carries no item, so its token needs no relay.</summary>
    public ConfiguredValueTaskAwaitable<bool> WaitToReadAsync(CancellationToken cancellationToken) =>
        _reader.WaitToReadAsync(cancellationToken).ConfigureAwait(false);

    /// <summary>The first ending counts. When any call returns, no further item can enter.</summary>
    public void Close(Ending ending)
    {
        bool isFirst = Interlocked.CompareExchange(ref _ending, ending, null) is null;

        // Without the error: the runtime would throw a cancellation in place of ChannelClosedException, and older
        // versions report the error as unobserved.
        _writer.TryComplete();
        if (isFirst)
        {
            OnClosed?.Invoke();
            OnClosed = null;
        }
    }

    /// <summary>Hands over the queued items, oldest first; null if there are none.</summary>
    public List<T>? CloseAndEmpty()
    {
        Close(Ending.ChannelDisposed);
        if (Count == 0)
        {
            return null;
        }

        // Before the first item goes, or a receiver could find the queue empty and take the stream for whole.
        Volatile.Write(ref _ending, Ending.ChannelDisposed);
        List<T> items = [];
        while (TryRead(out T? item))
        {
            items.Add(item);
        }

        return items;
    }

    private static BoundedChannelOptions Options(int capacity, BoundedChannelFullMode whenFull)
    {
        if (capacity < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(capacity), capacity, "The capacity must be at least 1.");
        }

        return whenFull is >= BoundedChannelFullMode.Wait and <= BoundedChannelFullMode.DropWrite
            ? new BoundedChannelOptions(capacity) { FullMode = whenFull }
            : throw new ArgumentOutOfRangeException(nameof(whenFull), whenFull, "There is no such mode.");
    }

    private Exception Explain(Exception failure, CancellationToken cancellationToken) =>
        failure is ChannelClosedException ? Ending!.ToException() : new OperationCanceledException(cancellationToken);
}
