namespace Ownership.Diagnostics.Internal;

/// <summary>Takes the trackers of collected handles from the finalizer thread to the monitor's handlers.</summary>
/// <remarks>
/// A handle's holder may have a finalizer of its own that disposes it, and that is no leak. So a verdict must wait
/// for the pending finalizers, however slow. One thread waits for all trackers, and ends when there is none.
/// </remarks>
internal static class LeakQueue
{
    // Both are guarded by the list.
    private static readonly List<LeakTracker> s_collected = [];
    private static bool s_isDraining;

    public static void Add(LeakTracker tracker)
    {
        lock (s_collected)
        {
            s_collected.Add(tracker);
            if (s_isDraining)
            {
                return;
            }

            s_isDraining = true;
        }

        try
        {
            new Thread(DrainAfterFinalizers) { IsBackground = true, Name = "Ownership leak monitor" }.Start();
        }
        catch (SystemException)
        {
            // No thread can start, as in the browser. There a work item runs only after the finalizers anyway.
            ThreadPool.UnsafeQueueUserWorkItem(static _ => Drain(Report), null);
        }
    }

    private static void DrainAfterFinalizers() => Drain(static batch =>
    {
        GC.WaitForPendingFinalizers();

        // Waited for, so that slow handlers take up one pool thread at most.
        Task.Run(() => Report(batch)).Wait();
    });

    private static void Drain(Action<LeakTracker[]> handle)
    {
        while (TakeAll() is [_, ..] batch)
        {
            handle(batch);
        }
    }

    private static LeakTracker[] TakeAll()
    {
        lock (s_collected)
        {
            LeakTracker[] batch = [.. s_collected];
            s_collected.Clear();
            s_collected.TrimExcess();
            s_isDraining = batch.Length > 0;
            return batch;
        }
    }

    private static void Report(LeakTracker[] batch) => Array.ForEach(batch, static tracker => tracker.ReportIfLeaked());
}
