using System.Diagnostics;

namespace Ownership.Benchmarks;

/// <summary>
/// Times single calls while more threads than cores make the same call, so that some are always suspended halfway.
/// BenchmarkDotNet times batches, which hides a call that had to wait for one of them.
/// </summary>
internal static class TailRun
{
    private static object? s_kept;

    public static int BusyThreads => 2 * Environment.ProcessorCount;

    /// <summary>The contenders take turns, so that a busy spell of the host falls on all of them.</summary>
    public static IReadOnlyList<TailResult> Measure(bool isDry)
    {
        using var calls = new TailCalls();
        (int rounds, int pairs) = isDry ? (1, 10) : (5, 500);
        var contenders = calls.All.Select(call => (call.Call, Result: new TailResult(call.Name, [], []))).ToArray();
        for (int round = 0; round < rounds; round++)
        {
            foreach ((Action call, TailResult result) in contenders)
            {
                Sample(call, pairs, result);
            }
        }

        return [.. contenders.Select(contender => contender.Result)];
    }

    public static void Allocate() => Volatile.Write(ref s_kept, new object());

    private static void Sample(Action call, int pairs, TailResult result)
    {
        bool isOver = false;
        Thread[] busy = [.. Enumerable.Range(0, BusyThreads).Select(_ => new Thread(KeepCalling))];
        Array.ForEach(busy, thread => thread.Start());

        // The first calls give the JIT time to optimize, and are not kept.
        for (int i = -pairs / 5; i < pairs; i++)
        {
            (double first, double later) = (TimeOne(call, allocatesFirst: false), TimeOne(call, allocatesFirst: true));
            if (i >= 0)
            {
                result.OnWaking.Add(first);
                result.AfterAllocating.Add(later);
            }
        }

        Volatile.Write(ref isOver, true);
        Array.ForEach(busy, thread => thread.Join());

        void KeepCalling()
        {
            while (!Volatile.Read(ref isOver))
            {
                call();
            }
        }
    }

    private static double TimeOne(Action call, bool allocatesFirst)
    {
        Thread.Sleep(1);
        if (allocatesFirst)
        {
            Allocate();
        }

        long start = Stopwatch.GetTimestamp();
        call();
        return Stopwatch.GetElapsedTime(start).TotalMicroseconds;
    }
}
