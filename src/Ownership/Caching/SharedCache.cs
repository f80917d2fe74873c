using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Ownership.Caching.Internal;
using Ownership.Internal;

namespace Ownership;

/// <summary>
/// One live value for each key. The cache owns nothing: an entry lasts while someone holds its value. To keep values
/// between uses, choose <see cref="RetainingCache{TKey, T}"/>.
/// </summary>
/// <remarks>
/// Callers that race for a key share one call of the factory, and other keys do not wait for it. A failure reaches
/// all those callers, and is not kept. A key's new value is not created until its old one has finished releasing,
/// unless that was invalidated. Every member is thread-safe.
/// </remarks>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="T">The type of the values.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public sealed class SharedCache<TKey, T>
    where TKey : notnull
    where T : notnull
{
    private readonly CacheTable<TKey, T> _table;

    /// <summary>
    /// Makes an empty cache, whose values are released by their own <c>Dispose</c> or <c>DisposeAsync</c>.
    /// </summary>
    /// <param name="comparer">Compares keys; null for their own equality.</param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The others take two arguments, so no call fits both.")]
    public SharedCache(IEqualityComparer<TKey>? comparer = null)
        : this(comparer, release: null, Clock.Real)
    {
    }

    /// <summary>Makes an empty cache, whose values are released by an action and by nothing else.</summary>
    /// <param name="comparer">Compares keys; null for their own equality.</param>
    /// <param name="release">Runs once for each value, on the thread that gives up its last share.</param>
    /// <exception cref="ArgumentNullException"><paramref name="release"/> is null.</exception>
    public SharedCache(IEqualityComparer<TKey>? comparer, Action<T> release)
        : this(comparer, release, Clock.Real) => Throw.IfNull(release);

    // Where null or an async lambda fits several of these, C# chooses the one with the fewest "in" parameters.

    /// <summary>Makes an empty cache, whose values are released by an asynchronous action, which is awaited.</summary>
    /// <inheritdoc cref="SharedCache{TKey, T}(IEqualityComparer{TKey}, Action{T})"/>
    public SharedCache(IEqualityComparer<TKey>? comparer, in Func<T, Task> release)
        : this(comparer, release, Clock.Real) => Throw.IfNull(release);

    /// <summary>Makes an empty cache, whose values are released by an asynchronous action, which is awaited.</summary>
    /// <inheritdoc cref="SharedCache{TKey, T}(IEqualityComparer{TKey}, Action{T})"/>
    public SharedCache(in IEqualityComparer<TKey>? comparer, in Func<T, ValueTask> release)
        : this(comparer, release, Clock.Real) => Throw.IfNull(release);

    internal SharedCache(IEqualityComparer<TKey>? comparer, Delegate? release, Clock clock) =>
        _table = new(comparer, release, clock);

    /// <summary>How many values have been created and have not finished releasing, invalidated ones too.</summary>
    public int Count => _table.Count;

    internal CacheTable<TKey, T> Table => _table;

    /// <summary>
    /// Makes a new owner of the key's value, if it has a live one. Never waits for a factory or release.
    /// </summary>
    /// <param name="key">The key.</param>
    /// <param name="shared">The new owner, or null.</param>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> is null.</exception>
    public bool TryGet(TKey key, [NotNullWhen(true)] out Shared<T>? shared)
    {
        Throw.IfNull(key);
        shared = _table.TryTakeShare(key) is { } block ? Shared<T>.ForShare(block) : null;
        return shared is not null;
    }

    /// <summary>
    /// Makes a new owner of the key's value, creating the value if there is none. Blocks while another caller's
    /// factory, or the old value's release, is running.
    /// </summary>
    /// <param name="key">The key.</param>
    /// <param name="create">
    /// Makes the value. It starts on the calling thread, without its synchronization context and task scheduler.
    /// </param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">
    /// <paramref name="create"/> returned null; or a factory or release waits for a key that is waiting for it.
    /// </exception>
    /// <exception cref="PlatformNotSupportedException">It would have to block, in the browser.</exception>
    public Shared<T> GetOrCreate(TKey key, Func<TKey, T> create)
    {
        Throw.IfNull(key);
        Throw.IfNull(create);
        while (true)
        {
            if (_table.TakeShare(key, create) is { } block)
            {
                return Shared<T>.ForShare(block);
            }
        }
    }

    /// <summary>Like <see cref="GetOrCreate"/>, with an asynchronous factory, and waiting without blocking.</summary>
    /// <param name="key">The key.</param>
    /// <param name="create">
    /// Makes the value, in the first caller's execution context, but on no caller's synchronization context or task
    /// scheduler. Its token is cancelled only when all who wait for it have given up.
    /// </param>
    /// <param name="cancellationToken">
    /// Ends this caller's wait. A value that comes after all have given up is released at once, and serves no one.
    /// </param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">
    /// <paramref name="create"/> returned null; or a factory or release waits for a key that is waiting for it.
    /// </exception>
    public ValueTask<Shared<T>> GetOrCreateAsync(
        TKey key, Func<TKey, CancellationToken, Task<T>> create, CancellationToken cancellationToken = default)
    {
        Throw.IfNull(key);
        Throw.IfNull(create);
        return cancellationToken.IsCancellationRequested ? new(Task.FromCanceled<Shared<T>>(cancellationToken))
            : TryGet(key, out Shared<T>? shared) ? new(shared)
            : WaitOrCreateAsync(key, create, Tracking.RememberCaller(), cancellationToken);
    }

    /// <summary>
    /// Forgets the key's value. Its holders keep it, and the next caller gets a new one without waiting for them.
    /// </summary>
    /// <remarks>A value that is still being created goes only to the callers who already wait for it.</remarks>
    /// <param name="key">The key.</param>
    /// <param name="only">
    /// If given, acts only while the key still has this handle's value. Of many holders who find one value broken,
    /// none then forgets its replacement.
    /// </param>
    /// <returns>Whether a value was forgotten, be it alive, being created or being released.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="key"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="only"/> is spent.</exception>
    public bool Invalidate(TKey key, Shared<T>? only = null)
    {
        Throw.IfNull(key);
        return _table.Invalidate(key, only?.RequireTarget().Block);
    }

    internal async ValueTask<Shared<T>> WaitOrCreateAsync(
        TKey key,
        Func<TKey, CancellationToken, Task<T>> create,
        HandleTracker? caller,
        CancellationToken cancellationToken)
    {
        while (true)
        {
            if (await _table.TakeShareAsync(key, create, cancellationToken).ConfigureAwait(false) is { } block)
            {
                return Shared<T>.ForShare(block, caller);
            }

            cancellationToken.ThrowIfCancellationRequested();
        }
    }
}
