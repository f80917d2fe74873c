using System.Diagnostics.CodeAnalysis;
using Ownership.Internal;

namespace Ownership;

// Owners of the same whole that show it as another type, or show a part of it.
public sealed partial class Shared<T>
{
    /// <summary>Like <see cref="Clone"/>, but the new owner shows the value as another type.</summary>
    /// <typeparam name="TOut">A class or interface that the value is an instance of.</typeparam>
    /// <exception cref="InvalidCastException">The value is not of that type. The count does not change.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TOut> CloneAs<TOut>()
        where TOut : notnull =>
        TryCloneAs(out Shared<TOut>? clone) ? clone : throw Names.FailedCast(Value, typeof(TOut));

    /// <summary>Like <see cref="CloneAs"/>, but returns false if the cast fails or this handle is spent.</summary>
    /// <typeparam name="TOut">The type to test the value for.</typeparam>
    /// <param name="clone">The new owner, or null.</param>
    public bool TryCloneAs<TOut>([NotNullWhen(true)] out Shared<TOut>? clone)
        where TOut : notnull
    {
        clone = null;
        if (!TryRead(out T? value) || value is not TOut cast || TryTakeShare() is not { } target)
        {
            return false;
        }

        bool mustStore = target.IsProjection || (target.Block.HoldsStruct && !Platform.IsValueType<TOut>());
        clone = Shared<TOut>.ForShare(
            mustStore
                ? new ViewTarget<TOut>(target.Block, cast, target.IsProjection)
                : CastTarget<TOut>.Of(target.Block));
        return true;
    }

    /// <summary>
    /// Makes another owner of the whole value that shows only a part. The part is never released itself.
    /// </summary>
    /// <typeparam name="TView">The type of the part.</typeparam>
    /// <param name="select">Picks the part, once. If it throws, the count does not change.</param>
    /// <exception cref="ArgumentNullException"><paramref name="select"/> is null.</exception>
    /// <exception cref="InvalidOperationException"><paramref name="select"/> returned null.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TView> Project<TView>(Func<T, TView> select)
        where TView : notnull
    {
        Throw.IfNull(select);

        // The share comes first, so that the selector never sees a released value.
        ITarget<T> target = TakeShare();
        TView view;
        try
        {
            view = Throw.IfReturnedNull(select(target.Value), nameof(select));
        }
        catch
        {
            target.Block.DropShare();
            throw;
        }

        return Shared<TView>.ForShare(new ViewTarget<TView>(target.Block, view, isProjection: true));
    }

    /// <summary>Whether two handles own the same whole, whichever type or part each of them shows.</summary>
    /// <typeparam name="TOther">The type that the other handle shows.</typeparam>
    /// <param name="other">The handle to compare with.</param>
    /// <exception cref="ArgumentNullException"><paramref name="other"/> is null.</exception>
    /// <exception cref="ObjectDisposedException">Either handle is spent.</exception>
    public bool SharesOwnerWith<TOther>(Shared<TOther> other)
        where TOther : notnull
    {
        Throw.IfNull(other);
        return RequireTarget().Block == other.RequireTarget().Block;
    }
}
