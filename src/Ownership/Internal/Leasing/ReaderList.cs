namespace Ownership.Internal;

/// <summary>The cells in which slot readers leave notes, for all slots of the process.</summary>
/// <remarks>
/// A linked list that nobody waits for. Readers push at the head. One thread at a time unlinks the cells of
/// ended threads; an unlinked node keeps its own link, so a writer that stands on it still reaches the rest.
/// </remarks>
internal static class ReaderList
{
    private const int FewestAddsPerSweep = 16;

    private static Node? s_head;
    private static int s_isSweeping;
    private static int s_addsUntilSweep = FewestAddsPerSweep;

    // The node whose thread the next write asks about. Races on it only change which one that is.
    private static Node? s_suspect;

    /// <summary>Lists a cell of the current thread.</summary>
    public static void Add(LeaseCell cell)
    {
        // Pairs with the read of the head in PayReaders: the cell is listed before its first note is written.
        var node = new Node(cell, Thread.CurrentThread);
        do
        {
            node.Next = Volatile.Read(ref s_head);
        }
        while (Interlocked.CompareExchange(ref s_head, node, node.Next) != node.Next);

        // Keeps the list short in a process that never writes.
        if (Interlocked.Decrement(ref s_addsUntilSweep) <= 0)
        {
            Sweep();
        }
    }

    /// <summary>Gives a share to each reader of an entry that the caller has just removed from its slot.</summary>
    public static void PayReaders(long entryId, ControlBlock block)
    {
        // Asking a thread whether it is alive costs more than reading its note, so each write asks just one.
        Node? suspect = s_suspect ?? Volatile.Read(ref s_head);
        s_suspect = suspect?.Next;
        if (suspect is { Thread.IsAlive: false })
        {
            Sweep();
        }

        for (Node? node = Volatile.Read(ref s_head); node is not null; node = Volatile.Read(ref node.Next))
        {
            node.Cell.PayIfNoted(entryId, block);
        }
    }

    private static void Sweep()
    {
        if (Interlocked.Exchange(ref s_isSweeping, 1) != 0)
        {
            return;
        }

        Node? kept = Volatile.Read(ref s_head);
        while (kept is { Thread.IsAlive: false } && Interlocked.CompareExchange(ref s_head, kept.Next, kept) == kept)
        {
            kept = kept.Next;
        }

        int count = 0;
        while (kept?.Next is { } next)
        {
            if (next.Thread.IsAlive)
            {
                kept = next;
                count++;
            }
            else
            {
                Volatile.Write(ref kept.Next, next.Next);
            }
        }

        s_suspect = null;
        Volatile.Write(ref s_addsUntilSweep, Math.Max(count, FewestAddsPerSweep));

        // Pairs with the exchange above: the next sweeper sees these links.
        Volatile.Write(ref s_isSweeping, 0);
    }

    private sealed class Node(LeaseCell cell, Thread thread)
    {
        public readonly LeaseCell Cell = cell;
        public readonly Thread Thread = thread;
        public Node? Next;
    }
}
