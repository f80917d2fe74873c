using Ownership.Internal;

namespace Ownership;

/// <summary>Lets an object that a <see cref="Shared{T}"/> owns make further owners of itself.</summary>
/// <remarks>
/// Such an object has one count at a time. Adopting it while its count is alive throws
/// <see cref="InvalidOperationException"/>; adopting it again after that, as a pool does, works.
/// </remarks>
/// <typeparam name="TSelf">The deriving class.</typeparam>
public abstract class EnableSharedFromThis<TSelf> : ISharedFromThis
    where TSelf : notnull
{
    private ControlBlock? _block;

    /// <summary>Makes a new owner of this object, on the count that it already has.</summary>
    /// <exception cref="InvalidOperationException">No <see cref="Shared{T}"/> owns this object now.</exception>
    protected Shared<TSelf> SharedFromThis() =>
        CurrentTarget() is { } target && target.Block.TryAddShare()
            ? Shared<TSelf>.ForShare(target)
            : throw new InvalidOperationException(
                $"No Shared owns this {Names.Of(GetType())} now. Call SharedFromThis after Shared.Create has " +
                "returned and before the release; in a constructor, use the weak from Shared.CreateCyclic.");

    /// <summary>
    /// Makes a weak to this object. It is expired unless a <see cref="Shared{T}"/> owns the object now.
    /// </summary>
    protected Weak<TSelf> WeakFromThis() =>
        CurrentTarget() is { } target && target.Block.TryObserve() is { } expiry
            ? new Weak<TSelf>(target, expiry)
            : new Weak<TSelf>();

    void ISharedFromThis.Bind(ControlBlock block)
    {
        ControlBlock? earlier = Volatile.Read(ref _block);
        if (IsMine(earlier) || Interlocked.CompareExchange(ref _block, block, earlier) != earlier)
        {
            throw new InvalidOperationException(
                $"This {Names.Of(GetType())} already has a count, and a second one would release it twice. " +
                "Clone one of its handles, or call SharedFromThis.");
        }
    }

    // MemberwiseClone copies the field, so a block may be another object's.
    private bool IsMine(ControlBlock? block) => block is { HasEnded: false } && ReferenceEquals(block.BoxedValue, this);

    private ITarget<TSelf>? CurrentTarget()
    {
        if (this is not TSelf)
        {
            throw new InvalidOperationException(
                $"{Names.Of(GetType())} derives from EnableSharedFromThis<{Names.Of(typeof(TSelf))}>, " +
                "but is not of that type. Pass the deriving class as the type argument.");
        }

        ControlBlock? block = Volatile.Read(ref _block);
        return IsMine(block) ? CastTarget<TSelf>.Of(block!) : null;
    }
}
