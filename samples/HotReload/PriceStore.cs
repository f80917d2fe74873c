namespace HotReload;

/// <summary>The current price list. A replaced list stays mapped until its last request is done.</summary>
internal sealed class PriceStore : IDisposable
{
    private readonly AtomicShared<PriceList> _current = new();

    // Also the lock, which readers never take.
    private readonly List<Weak<PriceList>> _lists = [];

    /// <summary>For a read with no await in it.</summary>
    public Lease<PriceList> Lease() => _current.Lease();

    /// <summary>For a read that spans an await.</summary>
    public Shared<PriceList> Load() => _current.Load() ?? throw new InvalidOperationException("No list is loaded yet.");

    /// <summary>Makes a list the current one.</summary>
    /// <returns>Whether the list that it replaced is still in use.</returns>
    public bool Replace([TakesOwnership] Shared<PriceList> next)
    {
        lock (_lists)
        {
            Weak<PriceList>? old = _lists.LastOrDefault();

            // Not IsExpired, which is true already while the release is running.
            _lists.RemoveAll(list => list.WhenExpired().IsCompleted);
            _lists.Add(next.ToWeak());
            _current.Store(next);
            return old is { IsExpired: false };
        }
    }

    /// <summary>Refuses new readers, and waits until every list has been closed by its last one.</summary>
    /// <exception cref="TimeoutException">A reader held on for too long.</exception>
    public async Task ShutDownAsync(TimeSpan patience)
    {
        Task[] closing;
        lock (_lists)
        {
            _current.Dispose();
            closing = [.. _lists.Select(list => list.WhenExpired())];
        }

        try
        {
            await Task.WhenAll(closing).WaitAsync(patience);
        }
        catch (TimeoutException e)
        {
            int inUse = closing.Count(task => !task.IsCompleted);
            throw new TimeoutException($"Price lists still in use at shutdown: {inUse}.", e);
        }
    }

    public void Dispose() => _current.Dispose();
}
