using Microsoft.Extensions.DependencyInjection;

namespace Ownership.Hosting.Internal;

/// <summary>What one version owns, in the order of release: its value, and the scope that its factory ran in.</summary>
/// <remarks>
/// A failure is reported and never thrown. The last reader is often a request's scope, which would give up disposing
/// its other services at the first exception.
/// </remarks>
internal sealed class VersionResources<T>(AsyncServiceScope scope, Action<Exception> report)
    : IDisposable, IAsyncDisposable
    where T : notnull
{
    private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // Always asynchronously, since a scope's Dispose refuses a service that has only DisposeAsync.
    private readonly Unique<AsyncServiceScope> _scope = Unique.Create(scope, each => each.DisposeAsync().AsTask());
    private Shared<T>? _value;
    private Task _valueReleased = Task.CompletedTask;

    public IServiceProvider Services => _scope.Value.ServiceProvider;

    public Task Released => _released.Task;

    // The value gets a count of its own, which it can join through SharedFromThis and so outlive this object.
    public void Adopt(T value)
    {
        _value = Shared.Create(value);
        _valueReleased = _value.ToWeak().WhenExpired();
    }

    public void Dispose()
    {
        Release(_value);
        if (_valueReleased.IsCompleted)
        {
            Release(_scope);
            _released.SetResult();
        }
        else
        {
            _ = EndScopeAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await ReleaseAsync(_value).ConfigureAwait(false);
        bool waitsForAnotherOwner = !_valueReleased.IsCompleted;
        Task ending = EndScopeAsync();
        if (!waitsForAnotherOwner)
        {
            await ending.ConfigureAwait(false);
        }
    }

    private async Task EndScopeAsync()
    {
        await _valueReleased.ConfigureAwait(false);
        await ReleaseAsync(_scope).ConfigureAwait(false);
        _released.SetResult();
    }

    private void Release(IDisposable? handle)
    {
        try
        {
            handle?.Dispose();
        }
        catch (Exception failure)
        {
            report(failure);
        }
    }

    private async ValueTask ReleaseAsync(IAsyncDisposable? handle)
    {
        try
        {
            if (handle is not null)
            {
                await handle.DisposeAsync().ConfigureAwait(false);
            }
        }
        catch (Exception failure)
        {
            report(failure);
        }
    }
}
