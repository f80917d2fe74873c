using System.Runtime.CompilerServices;

namespace Ownership.Internal;

/// <summary>The lease cells of one thread, and its link in the <see cref="ReaderList"/>.</summary>
/// <remarks>
/// The first few cells are simply searched. Those of deeper leases are lent and taken back, and closers look at them
/// only while one is out, so that deep nesting cannot slow them down for good.
/// </remarks>
internal sealed class ThreadCells
{
    public ThreadCells? Next;

    private const int Searched = 8;

    [ThreadStatic]
    private static LeaseCell? t_first;

    [ThreadStatic]
    private static ThreadCells? t_all;

    private readonly Stack<LeaseCell> _returned = new();

    // The cells before _reach may be in use. It is written last, which releases, pairing with InReach.
    private LeaseCell[] _cells = new LeaseCell[Searched];
    private int _reach;

    public Thread Thread { get; } = Thread.CurrentThread;

    /// <summary>For any thread: the cells that may hold a note.</summary>
    public ReadOnlySpan<LeaseCell> InReach
    {
        get
        {
            int reach = Volatile.Read(ref _reach);
            return new(Volatile.Read(ref _cells), 0, reach);
        }
    }

    /// <summary>A free cell of the current thread, in which the caller begins a lease or gives up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LeaseCell Take() => t_first is { IsFree: true } first ? first : TakeSlowly();

    public void TakeBack(LeaseCell cell)
    {
        _returned.Push(cell);
        if (Searched + _returned.Count == _reach)
        {
            _returned.Clear();
            Volatile.Write(ref _reach, Searched);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LeaseCell TakeSlowly()
    {
        if (t_all is { } cells)
        {
            return cells.Search() ?? (cells._returned.Count > 0 ? cells._returned.Pop() : cells.Extend());
        }

        ReaderList.Add(t_all = cells = new());
        return t_first = cells.Extend();
    }

    private LeaseCell? Search()
    {
        for (int i = 1; i < Math.Min(_reach, Searched); i++)
        {
            if (_cells[i].IsFree)
            {
                return _cells[i];
            }
        }

        return null;
    }

    private LeaseCell Extend()
    {
        if (_reach == _cells.Length)
        {
            LeaseCell[] larger = _cells;
            Array.Resize(ref larger, 2 * _reach);
            Volatile.Write(ref _cells, larger);
        }

        LeaseCell cell = _cells[_reach] ??= new LeaseCell(lender: _reach < Searched ? null : this);
        Volatile.Write(ref _reach, _reach + 1);
        return cell;
    }
}
