using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Ownership.Internal;

namespace Ownership;

/// <summary>
/// One live value for each key. The cache owns nothing: an entry lasts while someone holds its value.
/// </summary>
/// <remarks>
/// Callers that race for a key share one call of the factory, and other keys do not wait for it. A failure reaches
/// all those callers, and is not kept. A key's new value is not created until its old one has finished releasing.
/// Every member is thread-safe.
/// </remarks>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="T">The type of the values.</typeparam>
[DebuggerDisplay("Count = {Count}")]
public sealed class SharedCache<TKey, T>
    where TKey : notnull
    where T : notnull
{
    private readonly CacheTable<TKey, T> _table;

    /// <summary>Makes an empty cache.</summary>
    /// <param name="comparer">Compares keys; null for their own equality.</param>
    public SharedCache(IEqualityComparer<TKey>? comparer = null) => _table = new(comparer);

    /// <summary>How many values have been created and have not finished releasing.</summary>
    public int Count => _table.Count;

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

    /// <summary>Makes a new owner of the key's value, creating the value if there is none.</summary>
    /// <param name="key">The key.</param>
    /// <param name="create">Makes the value, which its own <c>Dispose</c> or <c>DisposeAsync</c> releases.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="InvalidOperationException">
    /// <paramref name="create"/> returned null; or a factory or release asked for a key that is waiting for it.
    /// </exception>
    public Shared<T> GetOrCreate(TKey key, Func<TKey, T> create)
    {
        Throw.IfNull(key);
        Throw.IfNull(create);
        while (true)
        {
            using CacheTurn<TKey, T> turn = _table.Join(key);
            if (turn.MustCreate)
            {
                turn.Entry.Create(create);
            }

            turn.WaitAsync(CancellationToken.None).GetAwaiter().GetResult();
            if (turn.TakeResult() is { } block)
            {
                return Shared<T>.ForShare(block);
            }
        }
    }

    /// <summary>Like <see cref="GetOrCreate"/>, with an asynchronous factory, and waiting without blocking.</summary>
    /// <param name="key">The key.</param>
    /// <param name="create">
    /// Makes the value. Its token is cancelled only when all who wait for it have given up.
    /// </param>
    /// <param name="cancellationToken">
    /// Ends this caller's wait. A value that nobody waits for is released at once.
    /// </param>
    /// <inheritdoc cref="GetOrCreate"/>
    public ValueTask<Shared<T>> GetOrCreateAsync(
        TKey key, Func<TKey, CancellationToken, Task<T>> create, CancellationToken cancellationToken = default)
    {
        Throw.IfNull(key);
        Throw.IfNull(create);
        return cancellationToken.IsCancellationRequested ? new(Task.FromCanceled<Shared<T>>(cancellationToken))
            : TryGet(key, out Shared<T>? shared) ? new(shared)
            : WaitOrCreateAsync(key, create, Tracking.RememberCaller(), cancellationToken);
    }

    private async ValueTask<Shared<T>> WaitOrCreateAsync(
        TKey key,
        Func<TKey, CancellationToken, Task<T>> create,
        HandleTracker? caller,
        CancellationToken cancellationToken)
    {
        while (true)
        {
            using CacheTurn<TKey, T> turn = _table.Join(key);
            if (turn.MustCreate)
            {
                // Not awaited: the factory belongs to all who wait, and outlives this caller's cancellation.
                _ = turn.Entry.CreateAsync(create);
            }

            try
            {
                await turn.WaitAsync(cancellationToken).ConfigureAwait(false);
            }
            catch (OperationCanceledException)
            {
                if (turn.TryGiveUp())
                {
                    throw;
                }
            }

            if (turn.TakeResult() is { } block)
            {
                return Shared<T>.ForShare(block, caller);
            }

            cancellationToken.ThrowIfCancellationRequested();
        }
    }
}
