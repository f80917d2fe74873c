using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Ownership.Caching.Internal;
using Ownership.Internal;
using Eviction = Ownership.Caching.Internal.Evictions.Eviction;

namespace Ownership;

/// <summary>
/// A <see cref="SharedCache{TKey, T}"/> that is also one more owner of its recent values, so that they last from one
/// use to the next.
/// </summary>
/// <remarks>
/// Eviction only gives up the cache's share. A value that someone still holds stays alive and is found again. Every
/// member is thread-safe. A release that throws reaches the caller who set it off; after a timer or a
/// <see cref="TryGet"/> it goes to <see cref="TaskScheduler.UnobservedTaskException"/>.
/// </remarks>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="T">The type of the values.</typeparam>
[DebuggerDisplay("Count = {Count}")]
[SuppressMessage("ApiDesign", "RS0026", Justification = "Only one constructor can be called without a release.")]
public sealed class RetainingCache<TKey, T> : IDisposable, IAsyncDisposable
    where TKey : notnull
    where T : notnull
{
    private readonly SharedCache<TKey, T> _live;
    private readonly Retention<TKey, T> _recent;

    /// <summary>Makes an empty cache.</summary>
    /// <param name="capacity">
    /// The most values that the cache keeps a share of. One more evicts about the least recently used.
    /// </param>
    /// <param name="idleTime">
    /// A value is let go between one and two of these after its last use ended.
    /// <see cref="Timeout.InfiniteTimeSpan"/> means never.
    /// </param>
    /// <param name="comparer">Compares keys; null for their own equality.</param>
    /// <param name="release">Releases a value in place of its own <c>Dispose</c> or <c>DisposeAsync</c>.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="capacity"/> is less than 1, or <paramref name="idleTime"/> is negative and not infinite.
    /// </exception>
    public RetainingCache(
        int capacity, TimeSpan idleTime, IEqualityComparer<TKey>? comparer = null, Action<T>? release = null)
        : this(capacity, idleTime, comparer, release, Clock.Real)
    {
    }

    // Where null or an async lambda fits several of these, C# chooses the one with the fewest "in" parameters.

    /// <summary>Makes an empty cache, whose values are released by an asynchronous action, which is awaited.</summary>
    /// <inheritdoc cref="RetainingCache{TKey, T}(int, TimeSpan, IEqualityComparer{TKey}, Action{T})"/>
    public RetainingCache(
        int capacity, TimeSpan idleTime, [Optional] IEqualityComparer<TKey>? comparer, in Func<T, Task>? release)
        : this(capacity, idleTime, comparer, release, Clock.Real)
    {
    }

    /// <summary>Makes an empty cache, whose values are released by an asynchronous action, which is awaited.</summary>
    /// <inheritdoc cref="RetainingCache{TKey, T}(int, TimeSpan, IEqualityComparer{TKey}, Action{T})"/>
    public RetainingCache(
        int capacity,
        in TimeSpan idleTime,
        [Optional] IEqualityComparer<TKey>? comparer,
        in Func<T, ValueTask>? release)
        : this(capacity, idleTime, comparer, release, Clock.Real)
    {
    }

    internal RetainingCache(
        int capacity, TimeSpan idleTime, IEqualityComparer<TKey>? comparer, Delegate? release, Clock clock)
    {
        if (capacity < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(capacity), capacity, "The capacity must be at least 1.");
        }

        if (idleTime < TimeSpan.Zero && idleTime != Timeout.InfiniteTimeSpan)
        {
            throw new ArgumentOutOfRangeException(
                nameof(idleTime), idleTime, "The idle time cannot be negative, except Timeout.InfiniteTimeSpan.");
        }

        _live = new(comparer, release, clock);
        _recent = new(_live.Table, comparer, capacity, idleTime);
    }

    /// <summary>
    /// How many values have been created and have not finished releasing. Those that only callers hold count too, so
    /// it can exceed the capacity.
    /// </summary>
    public int Count => _live.Count;

    /// <summary>
    /// How long after its factory has ended a value is invalidated, however much it is used. Its holders keep it, and
    /// the next caller gets a new one. At first it is <see cref="Timeout.InfiniteTimeSpan"/>, which means never.
    /// </summary>
    /// <remarks>A value keeps the age that was in force when it was made.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The age is negative and not infinite.</exception>
    public TimeSpan MaxAge
    {
        get => _live.Table.MaxAge;
        set => _live.Table.MaxAge = value >= TimeSpan.Zero || value == Timeout.InfiniteTimeSpan
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, "The age cannot be negative, except Timeout.InfiniteTimeSpan.");
    }

    /// <summary>
    /// Makes a new owner of the key's value, if it has a live one and this cache is not disposed. That counts as a
    /// use. Never waits for a factory or an asynchronous release.
    /// </summary>
    /// <inheritdoc cref="SharedCache{TKey, T}.TryGet"/>
    public bool TryGet(TKey key, [NotNullWhen(true)] out Shared<T>? shared)
    {
        Throw.IfNull(key);
        if (_recent.TryClone(key, out shared))
        {
            return true;
        }

        if (_recent.IsClosed || !_live.TryGet(key, out Shared<T>? found))
        {
            return false;
        }

        using (found)
        {
            Unobserved.Dispose(_recent.Keep(key, found, caller: null));
            shared = found.Move();
            return true;
        }
    }

    /// <inheritdoc cref="SharedCache{TKey, T}.GetOrCreate"/>
    /// <exception cref="ObjectDisposedException">This cache is disposed.</exception>
    public Shared<T> GetOrCreate(TKey key, Func<TKey, T> create)
    {
        Throw.IfNull(key);
        Throw.IfNull(create);
        return _recent.TryClone(key, out Shared<T>? shared) ? shared : GetAndKeep(key, create);
    }

    /// <inheritdoc cref="SharedCache{TKey, T}.GetOrCreateAsync"/>
    /// <exception cref="ObjectDisposedException">This cache is disposed.</exception>
    public ValueTask<Shared<T>> GetOrCreateAsync(
        TKey key, Func<TKey, CancellationToken, Task<T>> create, CancellationToken cancellationToken = default)
    {
        Throw.IfNull(key);
        Throw.IfNull(create);
        return cancellationToken.IsCancellationRequested ? new(Task.FromCanceled<Shared<T>>(cancellationToken))
            : _recent.TryClone(key, out Shared<T>? shared) ? new(shared)
            : GetAndKeepAsync(key, create, Tracking.RememberCaller(), cancellationToken);
    }

    /// <summary>
    /// Forgets the key's value and gives up the cache's share. Its holders keep it, and the next caller gets a new one
    /// without waiting for them. Returns false once this cache is disposed.
    /// </summary>
    /// <inheritdoc cref="SharedCache{TKey, T}.Invalidate"/>
    public bool Invalidate(TKey key, Shared<T>? only = null)
    {
        Throw.IfNull(key);
        return _recent.Invalidate(key, only?.RequireTarget().Block);
    }

    /// <summary>
    /// Gives up all the cache's shares, even if a release throws. Holders keep their values, and callers who already
    /// wait get theirs.
    /// </summary>
    public void Dispose() => ReleaseSequence.Run(_recent.Close(), keepsContext: false);

    /// <summary>
    /// Like <see cref="Dispose"/>, but prefers each value's <c>DisposeAsync</c>, and also waits for the releases that
    /// the cache started earlier. It never needs the caller's synchronization context.
    /// </summary>
    public ValueTask DisposeAsync() => new(NoContext.Run(static cache => cache.CloseAsync(), this));

    private async Task CloseAsync()
    {
        try
        {
            await ReleaseSequence.RunAsync(_recent.Close(), keepsContext: false).ConfigureAwait(false);
        }
        finally
        {
            await _live.Table.Evictions.WhenEndedAsync().ConfigureAwait(false);
        }
    }

    private Shared<T> GetAndKeep(TKey key, Func<TKey, T> create)
    {
        ThrowIfDisposed();
        using Shared<T> value = _live.GetOrCreate(key, create);
        _recent.Keep(key, value, caller: null)?.Dispose();
        return value.Move();
    }

    private async ValueTask<Shared<T>> GetAndKeepAsync(
        TKey key,
        Func<TKey, CancellationToken, Task<T>> create,
        HandleTracker? caller,
        CancellationToken cancellationToken)
    {
        ThrowIfDisposed();
        Shared<T> value = await _live.WaitOrCreateAsync(key, create, caller, cancellationToken).ConfigureAwait(false);
        try
        {
            if (_recent.Keep(key, value, caller) is { } evicted)
            {
                await EvictAsync(evicted, cancellationToken).ConfigureAwait(false);
            }

            return value;
        }
        catch
        {
            Unobserved.Dispose(value);
            throw;
        }
    }

    // Waiting keeps slow releases from piling up behind quick misses.
    private static async ValueTask EvictAsync(Eviction eviction, CancellationToken cancellationToken)
    {
        // The evicted key's next value waits for this release, which must not depend on this caller's context.
        Task release = NoContext.Run(static due => due.DisposeAsync().AsTask(), eviction);
        await eviction.WaitAsync(cancellationToken).ConfigureAwait(false);
        await release.ConfigureAwait(false);
    }

    private void ThrowIfDisposed()
    {
        if (_recent.IsClosed)
        {
            throw new ObjectDisposedException(
                Names.Of(GetType()), "This cache was disposed. Dispose it after its last caller, or make another.");
        }
    }
}
