using System.Collections.Concurrent;
using Ownership.Internal;

namespace Ownership;

/// <summary>Disposes the owners in a collection as it removes them.</summary>
/// <remarks>
/// Items are removed first and then disposed, in the collection's own order, so a release may use the collection.
/// Null items are removed like any other. A release that throws does not stop the others: one failure is rethrown
/// as it is, and several as an <see cref="AggregateException"/>.
/// </remarks>
public static class OwnerCollectionExtensions
{
    /// <summary>Empties the collection, and disposes all that it held. An array is filled with nulls.</summary>
    /// <typeparam name="T">The type of the owners.</typeparam>
    /// <param name="owners">The collection.</param>
    /// <exception cref="ArgumentNullException"><paramref name="owners"/> is null.</exception>
    /// <exception cref="NotSupportedException">The collection is read-only. Nothing is disposed.</exception>
    public static void DisposeAll<T>(this ICollection<T> owners)
        where T : IDisposable?
    {
        Throw.IfNull(owners);
        T[] removed = [.. owners];
        if (owners is T[] array)
        {
            Array.Clear(array, 0, array.Length);
        }
        else
        {
            owners.Clear();
        }

        DisposeEach(removed);
    }

    /// <summary>Empties the dictionary, and disposes the values that it held.</summary>
    /// <typeparam name="TKey">The type of the keys, which are not disposed.</typeparam>
    /// <typeparam name="T">The type of the owners.</typeparam>
    /// <inheritdoc cref="DisposeAll{T}(ICollection{T})"/>
    public static void DisposeAll<TKey, T>(this IDictionary<TKey, T> owners)
        where T : IDisposable? => owners.DisposeWhere(static _ => true);

    /// <summary>Empties the queue, and disposes all that it held, the oldest first.</summary>
    /// <typeparam name="T">The type of the owners.</typeparam>
    /// <param name="owners">The queue.</param>
    /// <exception cref="ArgumentNullException"><paramref name="owners"/> is null.</exception>
    public static void DisposeAll<T>(this Queue<T> owners)
        where T : IDisposable?
    {
        Throw.IfNull(owners);
        T[] removed = [.. owners];
        owners.Clear();
        DisposeEach(removed);
    }

    /// <summary>Empties the stack, and disposes all that it held, the newest first.</summary>
    /// <typeparam name="T">The type of the owners.</typeparam>
    /// <param name="owners">The stack.</param>
    /// <exception cref="ArgumentNullException"><paramref name="owners"/> is null.</exception>
    public static void DisposeAll<T>(this Stack<T> owners)
        where T : IDisposable?
    {
        Throw.IfNull(owners);
        T[] removed = [.. owners];
        owners.Clear();
        DisposeEach(removed);
    }

    /// <summary>Takes from a concurrent queue, stack or bag until it is empty, and disposes all that it took.</summary>
    /// <typeparam name="T">The type of the owners.</typeparam>
    /// <param name="owners">The collection.</param>
    /// <exception cref="ArgumentNullException"><paramref name="owners"/> is null.</exception>
    public static void DisposeAll<T>(this IProducerConsumerCollection<T> owners)
        where T : IDisposable?
    {
        Throw.IfNull(owners);
        List<T> removed = [];
        while (owners.TryTake(out T? owner))
        {
            removed.Add(owner);
        }

        DisposeEach(removed);
    }

    /// <summary>Removes and disposes the items that match. The rest keep their order; an array gets nulls.</summary>
    /// <typeparam name="T">The type of the owners.</typeparam>
    /// <param name="owners">The collection.</param>
    /// <param name="predicate">
    /// Asked once for each item, but not for an array's nulls. If it throws, nothing changes.
    /// </param>
    /// <returns>How many items were removed.</returns>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="NotSupportedException">The collection is read-only. Nothing is disposed.</exception>
    public static int DisposeWhere<T>(this ICollection<T> owners, Func<T, bool> predicate)
        where T : IDisposable?
    {
        Throw.IfNull(owners);
        Throw.IfNull(predicate);
        return DisposeEach(Removal.RemoveWhere(owners, predicate));
    }

    /// <summary>Removes the entries that match, and disposes their values.</summary>
    /// <typeparam name="TKey">The type of the keys, which are not disposed.</typeparam>
    /// <typeparam name="T">The type of the owners.</typeparam>
    /// <inheritdoc cref="DisposeWhere{T}(ICollection{T}, Func{T, bool})"/>
    public static int DisposeWhere<TKey, T>(
        this IDictionary<TKey, T> owners, Func<KeyValuePair<TKey, T>, bool> predicate)
        where T : IDisposable?
    {
        Throw.IfNull(owners);
        Throw.IfNull(predicate);
        return DisposeEach(Removal.RemoveWhere(owners, predicate).ConvertAll(static entry => entry.Value));
    }

    private static int DisposeEach<T>(IReadOnlyCollection<T> owners)
        where T : IDisposable?
    {
        Failures failures = default;
        foreach (T owner in owners)
        {
            failures.Dispose(owner);
        }

        failures.ThrowIfAny();
        return owners.Count;
    }
}
