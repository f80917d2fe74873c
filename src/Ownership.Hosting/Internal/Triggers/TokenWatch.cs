using Microsoft.Extensions.Primitives;

namespace Ownership.Hosting.Internal;

/// <summary>
/// Follows a series of change tokens, and takes the next just before the load that a change causes.
/// <see cref="ChangeToken"/> would take it on the thread that fires. There a producer that throws can end the process,
/// and one that gives a token that has fired overflows the stack.
/// </summary>
internal sealed class TokenWatch(Func<IServiceProvider, IChangeToken> watch, TriggerSet triggers)
{
    // A change can land between the making of a token and our look at it, but hardly this often in a row.
    private const int Tries = 8;

    // Between a load and a poll. Neither a token's callback nor the stop takes it.
    private readonly object _lock = new();
    private IChangeToken? _token;
    private Action? _stopListening;
    private Task? _polling;
    private volatile bool _hasFired;
    private bool _isBroken;

    public void Start()
    {
        Listen();
        triggers.Arming += () => Renew();
    }

    private static InvalidOperationException Misuse(string what) => new($"The function given to ReloadOn {what}.");

    // True after a change, and when a broken watch works again, since it may have missed one.
    private bool Renew()
    {
        lock (_lock)
        {
            bool wasWorking = !_isBroken;
            try
            {
                return (_isBroken || _hasFired || _token!.HasChanged) && (Listen() || wasWorking);
            }
            catch (Exception failure)
            {
                Break(failure);
                return wasWorking;
            }
        }
    }

    private bool Listen()
    {
        _stopListening?.Invoke();
        IChangeToken? token = Enumerable.Range(0, Tries)
            .Select(_ => watch(triggers.Root) ?? throw Misuse("returned null"))
            .FirstOrDefault(each => !each.HasChanged);
        if (token is null)
        {
            Break(Misuse("keeps giving a token that has fired. Give a new one for each change"));
            return false;
        }

        _hasFired = false;
        _stopListening = triggers.KeepUntilStop(
            token.ActiveChangeCallbacks ? token.RegisterChangeCallback(_ => Fire(), null) : null);
        (_token, _isBroken) = (token, false);
        _polling ??= token.ActiveChangeCallbacks ? null : triggers.PollAsync(Renew);
        return true;
    }

    private void Fire()
    {
        _hasFired = true;
        triggers.Reload();
    }

    private void Break(Exception failure)
    {
        if (!_isBroken)
        {
            _isBroken = true;
            triggers.Report(failure);
            _polling ??= triggers.PollAsync(Renew);
        }
    }
}
