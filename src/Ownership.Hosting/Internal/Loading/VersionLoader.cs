using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Ownership.Hosting.Internal;

/// <summary>One load: calls the factory in a scope of its own, checks the result, and makes it current.</summary>
internal sealed class VersionLoader<T>(
    IServiceProvider root,
    Func<IServiceProvider, CancellationToken, Task<T>> create,
    VersionList<T> versions,
    ILogger logger)
    where T : notnull
{
    private readonly AdoptedValues _adopted = root.GetRequiredService<AdoptedValues>();
    private volatile Task _retiring = Task.CompletedTask;

    /// <summary>The releases of replaced versions that had no reader left. It never fails.</summary>
    public Task Retiring => _retiring;

    public async Task LoadAsync(CancellationToken stopping)
    {
        long number = versions.Newest + 1;
        var owned = new VersionResources<T>(
            root.CreateAsyncScope(), failure => Log.ReleaseFailed(logger, number, typeof(T), failure));

        // This share is given up on every path. Only a version that became current has another.
        Shared<VersionResources<T>> resources = Shared.Create(owned);
        await using (resources.ConfigureAwait(false))
        {
            Task<T> creating = create(owned.Services, stopping) ?? throw Refused("null in place of a task");
            T value = await creating.ConfigureAwait(false) ?? throw Refused("null");
            if (IsCurrent(value))
            {
                Log.Unchanged(logger, typeof(T), versions.Newest);
                return;
            }

            Adopt(value, owned);
            stopping.ThrowIfCancellationRequested();
            PrepareContainer(owned.Services);
            MakeCurrent(new Edition<T>(number, resources.Project(_ => value), owned.Released), stopping);
        }
    }

    private static InvalidOperationException Refused(string what) =>
        new($"The factory of {typeof(T)} returned {what}.");

    private bool IsCurrent(T value)
    {
        if (!AdoptedValues.NeedsRelease(value))
        {
            return false;
        }

        using Shared<T>? current = versions.Current?.Weak.Lock();
        return current is not null && ReferenceEquals(current.Value, value);
    }

    private void Adopt(T value, VersionResources<T> owned)
    {
        if (TaskTypes.Contains(value.GetType()))
        {
            throw new InvalidOperationException(TaskTypes.Refusal(value.GetType()));
        }

        if (!_adopted.TryAdd(value))
        {
            throw Refused("an object that is, or was, another version. Return a new one, or the current one");
        }

        owned.Adopt(value);
    }

    private void PrepareContainer(IServiceProvider scope)
    {
        if (versions.Newest == 0)
        {
            root.GetRequiredService<DisposedFirst<T>>();
        }
        else
        {
            // If the factory took a snapshot of its own type, each version would keep all before it.
            (scope.GetService<IReloadableSnapshot<T>>() as Snapshot<T>)?.Dispose();
        }
    }

    private void MakeCurrent(Edition<T> next, CancellationToken stopping)
    {
        if (!versions.TryReplace(next, out Edition<T>? old))
        {
            next.Slot.Dispose();
            throw new OperationCanceledException(stopping);
        }

        Log.Loaded(logger, next.Number, typeof(T));
        if (old is not null)
        {
            // Not awaited, so that a release that waits for something holds up no reload.
            _retiring = Task.WhenAll(_retiring, old.Slot.DisposeAsync().AsTask());
        }
    }
}
