namespace Ownership.Hosting.Internal;

/// <summary>
/// A container disposes what it made last, first. Made after the first load, this puts the value's release ahead of the
/// singletons that its factory asked for. A second name would not do: a container may give an object only one place.
/// </summary>
internal sealed class DisposedFirst<T>(Reloadable<T> value) : IDisposable, IAsyncDisposable
    where T : notnull
{
    public void Dispose() => value.Dispose();

    public ValueTask DisposeAsync() => value.DisposeAsync();
}
