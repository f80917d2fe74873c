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
    private volatile TaskCompletionSource? _replacing;
    private volatile Task _retiring = Task.CompletedTask;

    // Still known after a stop, when a late factory may return it.
    private object? _newestValue;

    /// <summary>
    /// Waits for a load that is past its factory, and so holds two versions, and for the releases of replaced versions
    /// that had no reader left. It never fails.
    /// </summary>
    public async Task WhenSettledAsync()
    {
        await (_replacing?.Task ?? Task.CompletedTask).ConfigureAwait(false);
        await _retiring.ConfigureAwait(false);
    }

    public async Task LoadAsync(CancellationToken stopping)
    {
        try
        {
            await MakeVersionAsync(stopping).ConfigureAwait(false);
        }
        finally
        {
            _replacing?.TrySetResult();
        }
    }

    private static InvalidOperationException Refused(string what) =>
        new($"The factory of {typeof(T)} returned {what}.");

    private async Task MakeVersionAsync(CancellationToken stopping)
    {
        long number = versions.Newest + 1;
        Action<Exception> report = failure => Log.ReleaseFailed(logger, number, typeof(T), failure);
        using var snapshot = new OwnSnapshot<T>(versions);

        // Always ended asynchronously, since a scope's Dispose refuses a service that has only DisposeAsync.
        AsyncServiceScope services = root.CreateAsyncScope();
        Shared<QuietOwner<AsyncServiceScope>> scope = Shared.Create(
            new QuietOwner<AsyncServiceScope>(Shared.Create(services, each => each.DisposeAsync().AsTask()), report));
        await using (scope.ConfigureAwait(false))
        {
            snapshot.InstallIn(services.ServiceProvider);
            Task<T> creating = create(services.ServiceProvider, stopping) ?? throw Refused("null in place of a task");
            T value = await creating.ConfigureAwait(false) ?? throw Refused("null");
            if (!Identity.AreSame(value, _newestValue))
            {
                Admit(value);
                Task released = scope.ToWeak().WhenExpired(CancellationToken.None);
                snapshot.Lend(value, number, released);

                // The value's own count keeps the scope, so an owner from SharedFromThis does too.
                Shared<QuietOwner<T>> version = Shared.Create(new QuietOwner<T>(scope.Derive(_ => value), report));
                await using (version.ConfigureAwait(false))
                {
                    stopping.ThrowIfCancellationRequested();
                    root.GetRequiredService<DisposedFirst<T>>();
                    MakeCurrent(new Edition<T>(number, version.Project(_ => value), released), stopping);
                    _newestValue = value;
                }
            }
            else if (!AdoptedValues.NeedsRelease(value) && versions.Current is { } current)
            {
                // It keeps the scope that it was made in, but counts as a load: it may have been changed in place.
                current.Number = number;
                Log.Loaded(logger, number, typeof(T));
            }
            else
            {
                Log.Unchanged(logger, typeof(T), versions.Newest);
            }
        }
    }

    private void Admit(T value)
    {
        if (TaskTypes.Contains(value.GetType()))
        {
            throw new InvalidOperationException(TaskTypes.Refusal(value.GetType()));
        }

        if (!_adopted.TryAdd(value))
        {
            throw Refused("an object that is, or was, another version. Return a new one, or the current one");
        }
    }

    private void MakeCurrent(Edition<T> next, CancellationToken stopping)
    {
        _replacing = new(TaskCreationOptions.RunContinuationsAsynchronously);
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
