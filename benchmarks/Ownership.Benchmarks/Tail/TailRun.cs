using System.Diagnostics;

namespace Ownership.Benchmarks;

/// <summary>
/// Times single calls while more threads than cores make the same call, so that some are always suspended halfway.
/// BenchmarkDotNet times batches, which hides a call that had to wait for one of them.
/// </summary>
internal static class TailRun
{
    public static int BusyThreads => 2 * Environment.ProcessorCount;

    /// <summary>The sorted microseconds of each contender's calls. The contenders take turns.</summary>
    public static IReadOnlyList<(string Name, double[] Times)> Measure(bool isDry)
    {
        using var calls = new TailCalls();
        (int rounds, int callsInARound) = isDry ? (1, 20) : (5, 1_000);
        var contenders = calls.All.Select(call => (call.Name, call.Call, Times: new List<double>())).ToArray();
        for (int round = 0; round < rounds; round++)
        {
            foreach ((_, Action call, List<double> times) in contenders)
            {
                times.AddRange(Sample(call, callsInARound));
            }
        }

        return [.. contenders.Select(contender => (contender.Name, contender.Times.Order().ToArray()))];
    }

    private static double[] Sample(Action call, int count)
    {
        bool isOver = false;
        Thread[] busy = [.. Enumerable.Range(0, BusyThreads).Select(_ => new Thread(KeepCalling))];
        Array.ForEach(busy, thread => thread.Start());

        // The first calls give the JIT time to optimize, and are not kept.
        double[] times = [.. Enumerable.Range(0, count + (count / 5)).Select(_ => TimeOne(call))];
        Volatile.Write(ref isOver, true);
        Array.ForEach(busy, thread => thread.Join());
        return times[^count..];

        void KeepCalling()
        {
            while (!Volatile.Read(ref isOver))
            {
                call();
            }
        }
    }

    private static double TimeOne(Action call)
    {
        Thread.Sleep(1);
        long start = Stopwatch.GetTimestamp();
        call();
        return Stopwatch.GetElapsedTime(start).TotalMicroseconds;
    }
}
