namespace Ownership.Internal;

/// <summary>The cells of all threads that have taken a lease.</summary>
/// <remarks>
/// A linked list that nobody waits for. Readers push at the head. One thread at a time unlinks the cells of
/// ended threads; an unlinked node keeps its own link, so a closer that stands on it still reaches the rest.
/// </remarks>
internal static class ReaderList
{
    private const int FewestAddsPerSweep = 16;

    private static ThreadCells? s_head;
    private static int s_isSweeping;
    private static int s_addsUntilSweep = FewestAddsPerSweep;

    // The node whose thread the next closer asks about. Races on it only change which one that is.
    private static ThreadCells? s_suspect;

    /// <summary>Lists the cells of the current thread.</summary>
    public static void Add(ThreadCells node)
    {
        do
        {
            node.Next = Volatile.Read(ref s_head);
        }
        while (Interlocked.CompareExchange(ref s_head, node, node.Next) != node.Next);

        // Keeps the list short in a process that closes no gate.
        if (Interlocked.Decrement(ref s_addsUntilSweep) <= 0)
        {
            Sweep();
        }
    }

    /// <summary>Gives a share to each lease of a gate that the caller has just closed.</summary>
    public static void Pay(long id, ControlBlock block)
    {
        // Asking a thread whether it is alive costs more than reading its note, so each call asks just one.
        ThreadCells? suspect = s_suspect ?? Volatile.Read(ref s_head);
        s_suspect = suspect?.Next;
        if (suspect is { Thread.IsAlive: false })
        {
            Sweep();
        }

        for (ThreadCells? node = Volatile.Read(ref s_head); node is not null; node = Volatile.Read(ref node.Next))
        {
            foreach (LeaseCell cell in node.InReach)
            {
                cell.PayIfNoted(id, block);
            }
        }
    }

    public static int CountNotes(long id)
    {
        int count = 0;
        for (ThreadCells? node = Volatile.Read(ref s_head); node is not null; node = Volatile.Read(ref node.Next))
        {
            foreach (LeaseCell cell in node.InReach)
            {
                count += cell.HasNoteOf(id) ? 1 : 0;
            }
        }

        return count;
    }

    private static void Sweep()
    {
        if (Interlocked.Exchange(ref s_isSweeping, 1) != 0)
        {
            return;
        }

        ThreadCells? kept = Volatile.Read(ref s_head);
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
}
