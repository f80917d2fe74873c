using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership;

/// <summary>Watches a shared value without owning it, and can become an owner while the value has another.</summary>
/// <remarks>
/// A weak is not disposable, may be copied freely, and is thread-safe. Unlike a <see cref="WeakReference"/> it
/// expires when the last owner is disposed, not when the garbage collector runs.
/// </remarks>
/// <typeparam name="T">The type of the value.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
[DebuggerTypeProxy(typeof(HandleDebugView))]
public sealed class Weak<T> : IWeak
    where T : notnull
{
    // The target where it is the block itself, which spares Lock a type test.
    private readonly ControlBlock<T>? _direct;
    private readonly Expiry? _expiry;

    // It may hold a view, so it is let go once its count is seen to have ended.
    private ITarget<T>? _target;

    /// <summary>A weak that is expired from the start.</summary>
    internal Weak()
    {
    }

    internal Weak(ITarget<T> target, Expiry expiry)
    {
        _direct = target as ControlBlock<T>;
        _target = target;
        _expiry = expiry;
    }

    /// <summary>
    /// Finds weaks of one count equal, whichever part each shows, and also once they have expired. Give it to a set
    /// or dictionary of weaks: by themselves, two weaks are equal only if they are the same object.
    /// </summary>
    [SuppressMessage("Design", "CA1000", Justification = "It is found beside its type, as other comparers are.")]
    public static IEqualityComparer<Weak<T>> OwnerComparer => ByOwner.Instance;

    /// <summary>
    /// Whether the value's last owner is gone, for good. Only true is certain: to use the value, call
    /// <see cref="Lock"/>. While <see cref="Shared.CreateCyclic"/> is making the value, it is false.
    /// </summary>
    public bool IsExpired => CurrentTarget() is null;

    /// <summary>How many owners and leases the value has, counted as <see cref="Shared{T}.UseCount"/> does.</summary>
    public int UseCount => CurrentTarget()?.Block.UseCount ?? 0;

    IOwner? IOwner.Root => CurrentTarget()?.Block;

    object? IOwner.BoxedValue => CurrentTarget() is { } target && target.TryRead(out T? value) ? value : null;

    /// <summary>Makes a new owner of the value, or returns null if this weak has expired.</summary>
    /// <exception cref="OverflowException">The value has <see cref="int.MaxValue"/> owners.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Shared<T>? Lock() =>
        _direct is not { } block ? LockIndirect() : block.TryAddShare() ? Shared<T>.ForShare(block) : null;

    /// <summary>Like <see cref="Lock"/>, in the form of a test.</summary>
    /// <param name="shared">The new owner, or null.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLock([NotNullWhen(true)] out Shared<T>? shared) => (shared = Lock()) is not null;

    /// <summary>Keeps the value alive for one scope, unless this weak has expired. Allocates nothing.</summary>
    /// <param name="lease">The lease, or a spent one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLease(out Lease<T> lease)
    {
        if (_direct is { } block)
        {
            LeaseCell? cell = LeaseCell.TryBegin(block);
            lease = cell is null ? default : new Lease<T>(cell, block, block.Value);
            return cell is not null;
        }

        var (target, viewCell) = BeginIndirectLease();
        lease = viewCell is null ? default : new Lease<T>(viewCell, target!.Block, target.Value);
        return viewCell is not null;
    }

    /// <summary>Completes once this weak has expired and the release, if any, has run, even if that failed.</summary>
    /// <param name="cancellationToken">Ends this wait only; the value is not affected.</param>
    public Task WhenExpired(CancellationToken cancellationToken = default)
    {
        CurrentTarget();
        return _expiry?.WaitAsync(cancellationToken) ?? Task.CompletedTask;
    }

    /// <summary>Whether a handle owns the value that this weak watches, whichever part each of them shows.</summary>
    /// <typeparam name="TOther">The type that the handle shows.</typeparam>
    /// <param name="other">The handle to compare with.</param>
    /// <exception cref="ArgumentNullException"><paramref name="other"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="other"/> is spent.</exception>
    public bool SharesOwnerWith<TOther>(Shared<TOther> other)
        where TOther : notnull
    {
        Throw.IfNull(other);
        return other.RequireTarget().Block.Expiry is { } expiry && expiry == _expiry;
    }

    /// <summary>Gives the count, or says that this weak has expired. Never throws.</summary>
    public override string ToString() =>
        UseCount is var count && IsExpired
            ? $"{Names.Of(GetType())}(expired)"
            : $"{Names.Of(GetType())}(UseCount = {count})";

    private ITarget<T>? CurrentTarget()
    {
        if (_target is { Block.HasEnded: true })
        {
            _target = null;
        }

        return _target;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (ITarget<T>? Target, LeaseCell? Cell) BeginIndirectLease() =>
        CurrentTarget() is { } target ? (target, LeaseCell.TryBegin(target.Block)) : default;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Shared<T>? LockIndirect() =>
        CurrentTarget() is { } target && target.Block.TryAddShare() ? Shared<T>.ForShare(target) : null;

    private sealed class ByOwner : IEqualityComparer<Weak<T>>
    {
        public static readonly ByOwner Instance = new();

        public bool Equals(Weak<T>? x, Weak<T>? y) => x is null || y is null ? x == y : x._expiry == y._expiry;

        public int GetHashCode(Weak<T> obj) => RuntimeHelpers.GetHashCode(obj?._expiry);
    }
}
