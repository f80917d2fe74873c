using System.Diagnostics;
using Ownership.Internal;

namespace Ownership;

/// <summary>Owns any number of resources and actions, and releases all of them in reverse order.</summary>
/// <remarks>
/// A release that throws does not stop the others: one failure is rethrown as it is, and several as an
/// <see cref="AggregateException"/>. Every member is thread-safe.
/// </remarks>
[DebuggerDisplay("{ToString(),nq}")]
public sealed class DisposeScope : IDisposable, IAsyncDisposable
{
    // Also the lock.
    private readonly List<object> _resources;
    private Spent? _spent;

    /// <summary>Makes an empty scope.</summary>
    public DisposeScope() => _resources = [];

    private DisposeScope(object[] resources) => _resources = [.. resources];

    /// <summary>Keeps a resource until the scope ends. A handle is kept as it is, not moved.</summary>
    /// <typeparam name="T">The type of the resource.</typeparam>
    /// <param name="resource">The resource.</param>
    /// <returns>The same resource, lent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="resource"/> is null.</exception>
    /// <exception cref="ObjectDisposedException">The scope is spent. The resource has been disposed.</exception>
    [return: Borrowed]
    public T Add<T>([TakesOwnership] T resource)
        where T : IDisposable
    {
        Throw.IfNull(resource);
        Keep(resource);
        return resource;
    }

    /// <summary>Runs an action when the scope ends, in its turn among the resources.</summary>
    /// <param name="action">The action.</param>
    /// <exception cref="ArgumentNullException"><paramref name="action"/> is null.</exception>
    /// <exception cref="ObjectDisposedException">The scope is spent. The action has run.</exception>
    public void Defer(Action action)
    {
        Throw.IfNull(action);
        Keep(ReleaseAction.Bind(action, static deferred => deferred()));
    }

    /// <summary>Runs an asynchronous action when the scope ends. <see cref="Dispose"/> blocks on it.</summary>
    /// <inheritdoc cref="Defer(Action)"/>
    public void Defer(Func<Task> action)
    {
        Throw.IfNull(action);
        Keep(ReleaseAction.Bind(action, static deferred => deferred()));
    }

    /// <summary>
    /// Hands everything to a new scope, and spends this one. A constructor that ends with this keeps what it
    /// acquired, while one that throws earlier cleans up.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The scope is spent.</exception>
    public DisposeScope Move() => new(TrySpend(Spent.Moved) ?? throw _spent!.ToException(GetType()));

    /// <summary>Releases everything, the last added first. Does nothing on a spent scope.</summary>
    public void Dispose()
    {
        object[] resources = TrySpend(Spent.Disposed) ?? [];
        Failures failures = default;
        for (int i = resources.Length - 1; i >= 0; i--)
        {
            try
            {
                ReleaseOne(resources[i]);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }

        failures.ThrowIfAny();
    }

    /// <summary>Like <see cref="Dispose"/>, but prefers <c>DisposeAsync</c>, and awaits each release in turn.</summary>
    public async ValueTask DisposeAsync()
    {
        object[] resources = TrySpend(Spent.Disposed) ?? [];
        Failures failures = default;
        for (int i = resources.Length - 1; i >= 0; i--)
        {
            try
            {
                await ReleaseOneAsync(resources[i]).ConfigureAwait(false);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }

        failures.ThrowIfAny();
    }

    /// <summary>Says how much the scope holds, or how it was spent. Never throws.</summary>
    public override string ToString()
    {
        lock (_resources)
        {
            return _spent?.Describe(GetType()) ?? $"{nameof(DisposeScope)}(Count = {_resources.Count})";
        }
    }

    // A handle counts its own level of nesting, so of all that a scope holds only another scope has to be counted.
    private static void ReleaseOne(object resource)
    {
        if (resource is IDisposable disposable and not DisposeScope)
        {
            disposable.Dispose();
        }
        else
        {
            Release.Run(resource);
        }
    }

    private static ValueTask ReleaseOneAsync(object resource)
    {
        if (resource is IAsyncDisposable disposable)
        {
            return resource is DisposeScope ? Release.RunAsync(resource) : disposable.DisposeAsync();
        }

        ReleaseOne(resource);
        return default;
    }

    private void Keep(object resource)
    {
        lock (_resources)
        {
            if (_spent is null)
            {
                _resources.Add(resource);
                return;
            }
        }

        ReleaseOne(resource);
        throw _spent.ToException(GetType());
    }

    private object[]? TrySpend(Spent how)
    {
        lock (_resources)
        {
            if (_spent is not null)
            {
                return null;
            }

            _spent = how;
            object[] resources = [.. _resources];
            _resources.Clear();
            return resources;
        }
    }
}
