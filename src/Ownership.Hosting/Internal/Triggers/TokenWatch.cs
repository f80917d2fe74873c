using Microsoft.Extensions.Primitives;

namespace Ownership.Hosting.Internal;

/// <summary>
/// Follows a series of change tokens. The next token is taken just before the load that a change causes, which covers
/// every change in between.
/// </summary>
/// <remarks>
/// <see cref="ChangeToken"/> would take it on the thread that fires. There a producer that throws can end the process,
/// and one that gives a token that has fired overflows the stack.
/// </remarks>
internal sealed class TokenWatch : IDisposable
{
    // A change can land between the making of a token and our look at it, but hardly this often in a row.
    private const int Tries = 8;

    private static readonly TimeSpan s_pollPeriod = TimeSpan.FromSeconds(1);

    private readonly object _lock = new();
    private readonly Func<IServiceProvider, IChangeToken> _watch;
    private readonly TriggerContext _context;

    // Null while the watch is broken.
    private IChangeToken? _token;
    private IDisposable? _registration;
    private ITimer? _poll;
    private volatile bool _hasFired;
    private bool _isDisposed;

    public TokenWatch(Func<IServiceProvider, IChangeToken> watch, TriggerContext context)
    {
        (_watch, _context) = (watch, context);
        lock (_lock)
        {
            if (!TryListen())
            {
                Break(StaleError());
            }
        }
    }

    private bool NeedsToken => _token is null || _hasFired || _token.HasChanged;

    /// <summary>Takes a new token if the last one has fired. Never throws.</summary>
    public void Renew() => Guard(() =>
    {
        if (NeedsToken && !TryListen())
        {
            throw StaleError();
        }
    });

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _poll?.Dispose();
            _registration?.Dispose();
        }
    }

    private static InvalidOperationException StaleError() => new(
        "The function given to ReloadOn keeps giving a token that has fired. Give a new one for each change.");

    // A watch that works again may have missed a change, so that reloads too.
    private void Poll() => Guard(() =>
    {
        if (_token?.HasChanged ?? TryListen())
        {
            _context.Reload();
        }
    });

    private bool TryListen()
    {
        Interlocked.Exchange(ref _registration, null)?.Dispose();
        for (int i = 0; i < Tries; i++)
        {
            IChangeToken token = _watch(_context.Root) ??
                throw new InvalidOperationException("The function given to ReloadOn returned null.");
            if (token.HasChanged)
            {
                continue;
            }

            _hasFired = false;
            if (token.ActiveChangeCallbacks)
            {
                _registration = token.RegisterChangeCallback(_ => Fire(), null);
            }
            else
            {
                StartPolling();
            }

            _token = token;
            return true;
        }

        return false;
    }

    // It takes no lock, since disposing a registration waits for its callback.
    private void Fire()
    {
        _hasFired = true;
        _context.Reload();
    }

    private void Guard(Action action)
    {
        lock (_lock)
        {
            try
            {
                if (!_isDisposed)
                {
                    action();
                }
            }
            catch (Exception failure) when (_token is not null)
            {
                Break(failure);
            }
            catch (Exception)
            {
                // It is still broken, which has been reported.
            }
        }
    }

    private void Break(Exception failure)
    {
        _token = null;
        _context.Report(failure);
        StartPolling();
    }

    private void StartPolling() => _poll ??= _context.Every(s_pollPeriod, Poll);
}
