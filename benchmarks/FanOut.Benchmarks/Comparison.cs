using System.Runtime.InteropServices;
using FanOut;
using Ownership;
using Samples.Common;

namespace FanOut.Benchmarks;

/// <summary>Measures every way on two files, and prints a table and the ratios.</summary>
internal static class Comparison
{
    public const int FullSmall = 100;
    public const int FullLarge = 1024;

    public static async Task RunAsync(int smallMiB, int largeMiB, int runs, CancellationToken token)
    {
        Console.WriteLine(
            $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}, " +
            $"{Environment.ProcessorCount} cores. Medians of {runs}.");
#if DEBUG
        Console.WriteLine("This is a debug build. Measure with -c Release.");
#endif
        Console.WriteLine();
        Console.WriteLine("| File, MiB | Way             | Allocated, MiB | Time, s |     Range, s | Peak, MiB |");
        Console.WriteLine("|----------:|-----------------|---------------:|--------:|-------------:|----------:|");
        Dictionary<Way, Measurement> small = await MeasureAsync(smallMiB, runs, token);
        Dictionary<Way, Measurement> large = await MeasureAsync(largeMiB, runs, token);

        Measurement sharing = large[Way.Sharing];
        Measurement[] copies = [large[Way.SmallCopies], large[Way.LargeCopies]];
        bool isFullSize = smallMiB == FullSmall && largeMiB == FullLarge;
        Console.WriteLine();
        Ratio("Allocated / leaner copies", sharing.AllocatedMiB / copies.Min(copy => copy.AllocatedMiB), 0.05);
        Ratio("Time / faster copies", sharing.Seconds / copies.Min(copy => copy.Seconds), 1);
        Ratio("Peak / peak on small file", sharing.PeakMiB / small[Way.Sharing].PeakMiB, 1.05);

        void Ratio(string name, double ratio, double target)
        {
            string verdict = $"  target {target:F2}: {(ratio <= target ? "met" : "MISSED")}";
            Console.WriteLine($"{name,-26} {ratio:F4}{(isFullSize ? verdict : "")}");
        }
    }

    private static async Task<Dictionary<Way, Measurement>> MeasureAsync(int sizeMiB, int runs, CancellationToken token)
    {
        using Unique<DirectoryInfo> scratch = Files.CreateScratch("fanout-cost-");
        string path = Path.Combine(scratch.Value.FullName, "requests.log");
        SampleLog.Write(path, (long)sizeMiB << 20, token);
        using (var written = new FileStream(path, FileMode.Open))
        {
            // Otherwise the system would write the file out during the first runs.
            written.Flush(flushToDisk: true);
        }

        // The ways take turns, so that a slow spell of the machine falls on all of them.
        Dictionary<Way, List<Measurement>> taken = Way.All.ToDictionary(way => way, _ => new List<Measurement>());
        for (int run = 0; run < runs; run++)
        {
            Console.Error.Write(Console.IsErrorRedirected ? "" : $"Run {run + 1} of {runs} on {sizeMiB} MiB\r");
            foreach (Way way in Way.All)
            {
                taken[way].Add(await Measurement.TakeInChildAsync(way, path, token));
            }
        }

        if (taken.Values.SelectMany(all => all).DistinctBy(one => one.Answer).Count() > 1)
        {
            throw new InvalidDataException("The runs disagree on the hash or the line count.");
        }

        var medians = Way.All.ToDictionary(way => way, way => Measurement.MedianOf(taken[way]));
        foreach ((Way way, Measurement median) in medians)
        {
            string range = $"{taken[way].Min(one => one.Seconds):F2} to {taken[way].Max(one => one.Seconds):F2}";
            Console.WriteLine(
                $"| {sizeMiB,9} | {way.Name,-15} | {median.AllocatedMiB,14:F1} | {median.Seconds,7:F2} " +
                $"| {range,12} | {median.PeakMiB,9:F1} |");
        }

        return medians;
    }
}
