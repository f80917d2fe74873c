using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace Ownership.Hosting.Internal;

/// <summary>Runs loads one at a time. All who ask while one is running share the next.</summary>
/// <remarks>
/// Loads run on the thread pool, in the execution context that made the queue. So a version does not inherit the
/// request, activity or culture of whoever happened to ask for it.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and a late load still uses its token.")]
internal sealed class LoadQueue
{
    private readonly object _lock = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly Channel<TaskCompletionSource> _asked = Channel.CreateUnbounded<TaskCompletionSource>();
    private readonly Func<bool> _isBehind;
    private TaskCompletionSource? _next;
    private volatile TaskCompletionSource? _running;
    private bool _hasLoaded;

    public LoadQueue(Func<CancellationToken, Task> load, Func<bool> isBehind)
    {
        _isBehind = isBehind;
        Ended = RunAsync(load);
    }

    /// <summary>Completes when the queue is stopped and its last load has ended.</summary>
    public Task Ended { get; }

    public bool IsLoading => _running is not null;

    /// <summary>The outcome of a load that has not begun yet. Nobody has to observe it.</summary>
    public Task RequestAsync()
    {
        lock (_lock)
        {
            if (_stopping.IsCancellationRequested)
            {
                return Task.FromCanceled(_stopping.Token);
            }

            if (_next is null)
            {
                _next = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                _asked.Writer.TryWrite(_next);
            }

            return _next.Task;
        }
    }

    /// <summary>A load that is running may catch up by itself, so then the question is left for its end.</summary>
    public void RequestIfBehind()
    {
        lock (_lock)
        {
            if (_running is null && _isBehind())
            {
                _ = RequestAsync();
            }
        }
    }

    public Task EnsureLoadedAsync()
    {
        lock (_lock)
        {
            return _hasLoaded ? Task.CompletedTask : _running?.Task ?? RequestAsync();
        }
    }

    /// <summary>Cancels every waiter at once, also if the running load ignores its token.</summary>
    /// <returns>The outcome of the token's callbacks, which run on the thread pool.</returns>
    public Task StopAsync()
    {
        lock (_lock)
        {
            Task callbacks = _stopping.CancelAsync();
            _asked.Writer.TryComplete();
            _next?.TrySetCanceled(_stopping.Token);
            _running?.TrySetCanceled(_stopping.Token);
            return callbacks;
        }
    }

    private async Task RunAsync(Func<CancellationToken, Task> load)
    {
        LoadOrder.LetFlowWait(this);
        await foreach (TaskCompletionSource outcome in _asked.Reader.ReadAllAsync().ConfigureAwait(false))
        {
            lock (_lock)
            {
                if (_stopping.IsCancellationRequested)
                {
                    return;
                }

                (_running, _next) = (outcome, null);
            }

            Exception? failure = null;
            try
            {
                await load(_stopping.Token).ConfigureAwait(false);
            }
            catch (Exception thrown)
            {
                failure = thrown;
            }

            lock (_lock)
            {
                (_running, _hasLoaded) = (null, _hasLoaded || failure is null);
                _ = failure is null ? outcome.TrySetResult() : outcome.TrySetException(failure);

                // Marks a failure as observed: it has been logged, and a trigger does not wait.
                _ = outcome.Task.Exception;
                RequestIfBehind();
            }
        }
    }
}
