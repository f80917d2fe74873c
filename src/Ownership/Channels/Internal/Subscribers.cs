namespace Ownership.Channels.Internal;

/// <summary>The open channels of a broadcast. Each joins at a constant cost, and leaves so as it closes.</summary>
internal sealed class Subscribers<T>
    where T : IDisposable
{
    // Also the lock. No channel is called under it.
    private readonly LinkedList<OwningChannel<T>> _open = new();

    // What publishers go through: made by the first to need it, and forgotten at any change.
    private OwningChannel<T>[]? _snapshot;
    private Ending? _ending;

    public Ending? Ending => Volatile.Read(ref _ending);

    /// <summary>A channel that comes after the end gets that ending, as if it had come a moment before.</summary>
    public void Add(OwningChannel<T> channel)
    {
        var node = new LinkedListNode<OwningChannel<T>>(channel);
        channel.Queue.OnClosed = () => Remove(node);
        lock (_open)
        {
            if (_ending is null)
            {
                _open.AddLast(node);
                _snapshot = null;
                return;
            }
        }

        channel.Queue.Close(_ending);
    }

    /// <summary>Those that are open now, or null once the broadcast has ended.</summary>
    public OwningChannel<T>[]? Snapshot()
    {
        lock (_open)
        {
            return _ending is null ? _snapshot ??= [.. _open] : null;
        }
    }

    /// <summary>The first ending counts. When any call returns, every channel is closed.</summary>
    public void Close(Ending ending)
    {
        OwningChannel<T>[] open;
        lock (_open)
        {
            _ending ??= ending;
            open = [.. _open];
        }

        foreach (OwningChannel<T> channel in open)
        {
            channel.Queue.Close(_ending);
        }
    }

    private void Remove(LinkedListNode<OwningChannel<T>> node)
    {
        lock (_open)
        {
            node.List?.Remove(node);
            _snapshot = null;
        }
    }
}
