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
    private readonly object _gate = new();

    // Null once the scope is spent.
    private ScopeItems? _items;
    private Spent? _spent;

    /// <summary>Makes an empty scope.</summary>
    public DisposeScope() => _items = new();

    private DisposeScope(ScopeItems items) => _items = items;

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

    /// <summary>Releases one resource now, and forgets it. A long-lived scope so keeps only what is in use.</summary>
    /// <param name="resource">What was given to <see cref="Add"/>: that object, or an equal struct.</param>
    /// <returns>False, with nothing released, if the scope does not hold it, or is spent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="resource"/> is null.</exception>
    public bool DisposeEarly(IDisposable resource)
    {
        Throw.IfNull(resource);
        object? held;
        lock (_gate)
        {
            held = _items?.Remove(resource);
        }

        ReleaseSequence.RunOne(held);
        return held is not null;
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

    /// <summary>Runs an action such as <c>() => value.DisposeAsync()</c> when the scope ends.</summary>
    /// <param name="action">The action.</param>
    /// <param name="overloadMarker">Leave it out. It keeps an <c>async</c> lambda from being ambiguous.</param>
    /// <inheritdoc cref="Defer(Action)" path="/exception"/>
    public void Defer(Func<ValueTask> action, ValueTuple overloadMarker = default)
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
    public void Dispose() => ReleaseSequence.Run(TakeAll(), keepsContext: true);

    /// <summary>Like <see cref="Dispose"/>, but prefers <c>DisposeAsync</c>, and awaits each release in turn.</summary>
    /// <remarks>
    /// As with stacked <c>await using</c> statements, each release starts on the caller's context. The caller sees
    /// what they do to an <see cref="AsyncLocal{T}"/>, up to the first that really waits. So a UI thread must not
    /// block on this: it calls <see cref="Dispose"/>, or awaits.
    /// </remarks>
    public ValueTask DisposeAsync() => ReleaseSequence.RunAsync(TakeAll(), keepsContext: true);

    /// <summary>Says how much the scope holds, or how it was spent. Never throws.</summary>
    public override string ToString()
    {
        lock (_gate)
        {
            return _spent?.Describe(GetType()) ?? $"{nameof(DisposeScope)}(Count = {_items!.Count})";
        }
    }

    private void Keep(object resource)
    {
        lock (_gate)
        {
            if (_items is not null)
            {
                _items.Add(resource);
                return;
            }
        }

        ReleaseSequence.RunOne(resource);
        throw _spent!.ToException(GetType());
    }

    private object?[] TakeAll() => TrySpend(Spent.Disposed)?.ToArray() ?? [];

    private ScopeItems? TrySpend(Spent how)
    {
        lock (_gate)
        {
            ScopeItems? items = _items;
            _items = null;
            _spent ??= how;
            return items;
        }
    }
}
