namespace Ownership.Hosting;

/// <summary>
/// A scoped service that keeps one version of a reloadable value alive until its scope ends: the version that was
/// current when the scope first resolved it.
/// </summary>
/// <remarks>
/// In the scope of its own factory it shows the version before, or 0 and no value. Once the factory has returned, it
/// lends what that made.
/// </remarks>
/// <typeparam name="T">The type of the value.</typeparam>
public interface IReloadableSnapshot<T>
    where T : notnull
{
    /// <summary>
    /// Lends the value until the scope ends. Do not dispose it. Work that outlives the scope takes an owner from
    /// <see cref="IReloadable{T}.Load"/>.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The scope has ended.</exception>
    T Value { get; }

    /// <summary>The number of this version, counted as <see cref="IReloadable{T}.Version"/> is.</summary>
    long Version { get; }
}
