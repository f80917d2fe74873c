using Microsoft.Coyote.Rewriting;

namespace Ownership.Internal;

/// <summary>
/// <see cref="Thread.Interrupt"/> makes a thread's next wait throw, even a wait for a lock. Work that must not stop
/// halfway goes through these, which leave the interrupt pending for the caller's own next wait.
/// </summary>
internal static class Interrupts
{
    /// <summary>Runs work that can safely start again, until no interrupt cuts it short.</summary>
    public static TResult Outlast<TState, TResult>(Func<TState, TResult> work, TState state)
    {
        bool wasInterrupted = false;
        try
        {
            while (true)
            {
                try
                {
                    return work(state);
                }
                catch (ThreadInterruptedException)
                {
                    wasInterrupted = true;
                }
            }
        }
        finally
        {
            new Postponed(wasInterrupted).Dispose();
        }
    }

    /// <summary>A <c>lock</c> that no interrupt fails.</summary>
    public static HeldLock Lock(object gate) => Outlast(static gate => new HeldLock(gate), gate);

    /// <summary>Sets a pending interrupt aside, for runtime calls that may lock and cannot be repeated.</summary>
    public static Postponed Postpone() => new(Platform.CanBlock && Postponed.TakePending());

    public readonly struct HeldLock : IDisposable
    {
        private readonly object _gate;

        public HeldLock(object gate) => Monitor.Enter(_gate = gate);

        public void Dispose() => Monitor.Exit(_gate);
    }

    [SkipRewriting] // Coyote would take the wait for a real one.
    public readonly struct Postponed(bool isPending) : IDisposable
    {
        public static bool TakePending()
        {
            try
            {
                // A join keeps the processor, which a sleep gives away; but on a UI thread it may pump messages.
                Thread thread = Thread.CurrentThread;
                if (SynchronizationContext.Current is null && thread.GetApartmentState() != ApartmentState.STA)
                {
                    thread.Join(0);
                }
                else
                {
                    Thread.Sleep(0);
                }

                return false;
            }
            catch (ThreadInterruptedException)
            {
                return true;
            }
        }

        public void Dispose()
        {
            if (isPending)
            {
                Thread.CurrentThread.Interrupt();
            }
        }
    }
}
