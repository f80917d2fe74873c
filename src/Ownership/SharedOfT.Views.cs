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

        clone = Shared<TOut>.ForShare(CastOf(target, cast));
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

    /// <summary>Like <see cref="Move"/>, but the new handle shows the value as another type.</summary>
    /// <typeparam name="TOut">A class or interface that the value is an instance of.</typeparam>
    /// <exception cref="InvalidCastException">The value is not of that type. This handle stays alive.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TOut> MoveAs<TOut>()
        where TOut : notnull
    {
        T value = Value;
        TOut cast = value is TOut fits ? fits : throw Names.FailedCast(value, typeof(TOut));
        ITarget<T> target = TrySpend(State.Moved, out HandleTracker? tracker) ?? throw SpentError();
        return Shared<TOut>.ForShare(CastOf(target, cast), tracker);
    }

    /// <summary>
    /// Makes a new value that needs this one, such as a reader on a connection. The child has a count of its own and
    /// keeps a share of this value, which it gives up after its own release.
    /// </summary>
    /// <typeparam name="TChild">The type of the child.</typeparam>
    /// <param name="create">Makes the child, once. If it throws, the count does not change.</param>
    /// <exception cref="ArgumentNullException"><paramref name="create"/> is null.</exception>
    /// <exception cref="InvalidOperationException"><paramref name="create"/> returned null or the parent.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Shared<TChild> Derive<TChild>(Func<T, TChild> create)
        where TChild : notnull
    {
        Throw.IfNull(create);
        return Derivation.Create(this, create);
    }

    /// <summary>
    /// Runs work under a share of its own, which is taken at once and given up when the work has ended. This handle
    /// may be disposed meanwhile, and the task need not be awaited.
    /// </summary>
    /// <param name="work">Starts on the calling thread. Its failure, or the release's, is the task's.</param>
    /// <exception cref="ArgumentNullException"><paramref name="work"/> is null.</exception>
    /// <exception cref="ObjectDisposedException">This handle is spent.</exception>
    public Task UseAsync(Func<T, Task> work)
    {
        Throw.IfNull(work);
        return Using.RunAsync(Clone(), work);
    }

    /// <typeparam name="TResult">The type of the result, which must not need the value.</typeparam>
    /// <inheritdoc cref="UseAsync(Func{T, Task})"/>
    public Task<TResult> UseAsync<TResult>(Func<T, Task<TResult>> work)
    {
        Throw.IfNull(work);
        return Using.RunAsync(Clone(), work);
    }

    private static ITarget<TOut> CastOf<TOut>(ITarget<T> target, TOut cast)
        where TOut : notnull =>
        target.IsProjection || (target.Block.HoldsStruct && !Traits<TOut>.IsStruct)
            ? new ViewTarget<TOut>(target.Block, cast, target.IsProjection)
            : CastTarget<TOut>.Of(target.Block);
}
