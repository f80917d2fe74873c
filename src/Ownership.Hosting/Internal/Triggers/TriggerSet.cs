namespace Ownership.Hosting.Internal;

/// <summary>The triggers of one value, from its first load until it stops loading.</summary>
internal sealed class TriggerSet(IEnumerable<Trigger> triggers, TriggerContext context) : IDisposable
{
    private readonly Queue<Trigger> _unstarted = new(triggers.Distinct());

    // Also the lock.
    private readonly List<IDisposable?> _started = [];

    /// <summary>Has every trigger listen. One that cannot start fails this load, and is tried at the next.</summary>
    public void Arm()
    {
        lock (_started)
        {
            foreach (TokenWatch watch in _started.OfType<TokenWatch>())
            {
                watch.Renew();
            }

            while (_unstarted.TryPeek(out Trigger? trigger))
            {
                _started.Add(trigger.Start(context));
                _unstarted.Dequeue();
            }
        }
    }

    public void Dispose()
    {
        lock (_started)
        {
            foreach (IDisposable? listening in _started)
            {
                try
                {
                    listening?.Dispose();
                }
                catch (Exception failure)
                {
                    context.Report(failure);
                }
            }

            _started.Clear();
            _unstarted.Clear();
        }
    }
}
