namespace Ownership.Hosting;

/// <summary>A singleton that gives the current version of a reloadable value. Every member is thread-safe.</summary>
/// <remarks>
/// Two reads may give two versions. For one version throughout a request, take an
/// <see cref="IReloadableSnapshot{T}"/> instead.
/// </remarks>
/// <typeparam name="T">The type of the value.</typeparam>
public interface IReloadable<T>
    where T : notnull
{
    /// <summary>The number of the newest version: 0 before the first load, then 1, 2 and so on. Never throws.</summary>
    long Version { get; }

    /// <summary>Makes a new owner of the current version. Within one scope, <see cref="Lease"/> is cheaper.</summary>
    /// <exception cref="InvalidOperationException">The first load has not ended.</exception>
    /// <exception cref="ObjectDisposedException">The host has stopped, or the container is disposed.</exception>
    Shared<T> Load();

    /// <summary>Keeps the current version alive for one scope, and allocates nothing.</summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    Lease<T> Lease();

    /// <summary>Asks for a load, and completes once a load that began after this call is current.</summary>
    /// <remarks>
    /// If that load fails, the task fails with its exception and the last good version stays. The task does not wait
    /// for the old version's readers. Loads never overlap, so a factory must not await this for its own type.
    /// </remarks>
    /// <param name="cancellationToken">Ends this wait only. A load that was asked for goes on.</param>
    /// <exception cref="OperationCanceledException">The wait was cancelled, or the host is stopping.</exception>
    /// <exception cref="ObjectDisposedException">The host has stopped, or the container is disposed.</exception>
    Task ReloadAsync(CancellationToken cancellationToken = default);
}
