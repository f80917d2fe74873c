using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>Finds a free lease cell of the current thread.</summary>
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

    /// <summary>The caller must begin a lease in the cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell FindFree() => t_first is { IsFree: true } first ? first : FindFreeSlowly();

    /// <summary>A cell that writers look at, or null if all those are in use. The caller may leave it unused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell? FindFreeListed() =>
        t_first is { IsFree: true, IsListed: true } first ? first : FindFreeListedSlowly();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LeaseCell FindFreeSlowly()
    {
        ThreadCells cells = t_all ??= new();
        return cells.FindNoting() ?? (cells._spares.Count > 0 ? cells._spares.Pop() : new LeaseCell(cells._spares));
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

    private LeaseCell? FindNoting()
    {
        t_first ??= _noting[0] = new LeaseCell(spares: null);
        for (int i = 0; i < _noting.Length; i++)
        {
            if ((_noting[i] ??= new LeaseCell(spares: null)) is { IsFree: true } cell)
            {
                return cell;
            }
        }

        return null;
    }
}
