namespace Ownership.PendingIo;

/// <summary>
/// Cuts the pool to one thread, which can then be held. So an operation is known to be waiting at the release, and not
/// in the middle of a system call on a span that it took before.
/// </summary>
internal static class OnePoolThread
{
    public static void Start()
    {
        bool isCut = ThreadPool.SetMinThreads(1, 1) && ThreadPool.SetMaxThreads(1, 1);
        Check.That(isCut, "The pool cannot be cut to one thread.");
    }

    public static void WhileHeld(Action action)
    {
        TaskCompletionSource isHeld = new(), mayGo = new();
        ThreadPool.QueueUserWorkItem(_ =>
        {
            isHeld.SetResult();
            mayGo.Task.Wait();
        });
        Check.That(isHeld.Task.Wait(Check.Patience), "The pool's thread is stuck.");
        action();
        mayGo.SetResult();
    }
}
