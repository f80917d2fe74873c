namespace Ownership.Internal;

/// <summary>
/// A value bound to the user's release action. It is itself disposable, so the rest of the library has just one
/// way to release anything, and a cast of the handle needs no cast of the action.
/// </summary>
internal abstract class ReleaseAction
{
    /// <summary>False if it leaves the value to its own <c>Dispose</c>, and only adds to that.</summary>
    public virtual bool HasUserAction => true;

    public static ReleaseAction Bind<T>(T value, Action<T> release)
    {
        Throw.IfNull(value);
        Throw.IfNull(release);
        return new Synchronous<T>(value, release);
    }

    public static ReleaseAction Bind<T>(T value, Func<T, Task> release)
    {
        Throw.IfNull(value);
        Throw.IfNull(release);
        return new Asynchronous<T>(value, release);
    }

    public static ReleaseAction Bind<T>(T value, Func<T, ValueTask> release)
    {
        Throw.IfNull(value);
        Throw.IfNull(release);
        return new ReturningValueTask<T>(value, release);
    }

    /// <summary>The same action for a copy of the value; null if the action does not accept it.</summary>
    public abstract ReleaseAction? For(object copy);

    private sealed class Synchronous<T>(T value, Action<T> release) : ReleaseAction, IDisposable
    {
        public override ReleaseAction? For(object copy) => copy is T other ? new Synchronous<T>(other, release) : null;

        public void Dispose() => release(value);
    }

    private sealed class Asynchronous<T>(T value, Func<T, Task> release) : ReleaseAction, IAsyncDisposable
    {
        public override ReleaseAction? For(object copy) => copy is T other ? new Asynchronous<T>(other, release) : null;

        public ValueTask DisposeAsync() => new(Throw.IfReturnedNull(release(value), nameof(release)));
    }

    private sealed class ReturningValueTask<T>(T value, Func<T, ValueTask> release) : ReleaseAction, IAsyncDisposable
    {
        public override ReleaseAction? For(object copy) =>
            copy is T other ? new ReturningValueTask<T>(other, release) : null;

        public ValueTask DisposeAsync() => release(value);
    }
}
