using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>Finds a free lease cell of the current thread. It stays free until a lease begins in it.</summary>
internal sealed class ThreadCells
{
    // Only this many cells of a thread take notes, so that deep nesting cannot slow the writers down for good.
    private const int NotingCells = 8;

    [ThreadStatic]
    private static LeaseCell? t_first;

    [ThreadStatic]
    private static ThreadCells? t_all;

    private readonly LeaseCell?[] _noting = new LeaseCell?[NotingCells];
    private readonly Stack<LeaseCell> _spares = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell FindFree() => t_first is { IsFree: true } first ? first : FindFreeSlowly();

    /// <summary>A cell that writers look at, or null if all those are in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell? FindFreeListed() =>
        t_first is { IsFree: true, IsListed: true } first ? first : FindFreeListedSlowly();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LeaseCell FindFreeSlowly()
    {
        ThreadCells cells = t_all ??= new();
        return cells.FindNoting() ?? cells.FindSpare();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LeaseCell? FindFreeListedSlowly()
    {
        LeaseCell? cell = (t_all ??= new()).FindNoting();
        if (cell is { IsListed: false })
        {
            ReaderList.Add(cell);
            cell.IsListed = true;
        }

        return cell;
    }

    // A cell leaves the stack only when it is found in use, so one that was offered but not taken is not lost.
    private LeaseCell FindSpare()
    {
        while (_spares.Count > 0 && !_spares.Peek().IsFree)
        {
            _spares.Pop().ReturnAtEnd(_spares);
        }

        if (_spares.Count == 0)
        {
            _spares.Push(new LeaseCell());
        }

        return _spares.Peek();
    }

    private LeaseCell? FindNoting()
    {
        t_first ??= _noting[0] = new LeaseCell();
        for (int i = 0; i < _noting.Length; i++)
        {
            if ((_noting[i] ??= new LeaseCell()) is { IsFree: true } cell)
            {
                return cell;
            }
        }

        return null;
    }
}
