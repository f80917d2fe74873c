using System.Diagnostics;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership;

/// <summary>Keeps a shared value alive for one scope, and allocates nothing.</summary>
/// <remarks>
/// A lease outlives the handle or slot that it came from. All copies of a lease end together, at the first
/// <see cref="Dispose"/>; <c>default</c> is a lease that has ended. To keep a value across an <c>await</c>, clone
/// a <see cref="Shared{T}"/> instead.
/// </remarks>
/// <typeparam name="T">The type of the value.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
public readonly ref struct Lease<T>
    where T : notnull
{
    private readonly LeaseCell? _cell;
    private readonly long _stamp;
    private readonly LeaseGate _gate;
    private readonly T _value;

    /// <summary>The lease that has just begun in a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Lease(LeaseCell cell, LeaseGate gate, T value)
    {
        _cell = cell;
        _stamp = cell.Stamp;
        _gate = gate;
        _value = value;
        if (Tracking.IsOn)
        {
            cell.Track(gate, typeof(Lease<T>));
        }
    }

    /// <summary>Lends the value until this lease ends.</summary>
    /// <exception cref="ObjectDisposedException">
    /// This lease, or a copy of it, was disposed, or it is <c>default</c>.
    /// </exception>
    public T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsAlive ? _value : throw SpentError(_cell, _stamp);
    }

    private bool IsAlive => _cell is not null && _cell.Stamp == _stamp;

    /// <summary>Ends the lease, and releases the value if nothing else keeps it. Does nothing a second time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (IsAlive)
        {
            _cell!.End(_gate, _stamp);
        }
    }

    /// <summary>Names the value, or says that the lease has ended. Never throws, and never calls the value.</summary>
    public override string ToString() =>
        IsAlive ? $"{Names.Of(typeof(Lease<T>))}({Names.OfValue(_value)})" : Spent.Disposed.Describe(typeof(Lease<T>));

    // Static, so that the JIT can keep a lease in registers: a call on 'this' would need its address.
    private static ObjectDisposedException SpentError(LeaseCell? cell, long stamp) =>
        (cell?.HowEnded(stamp) ?? Spent.NeverTaken).ToException(typeof(Lease<T>));
}
