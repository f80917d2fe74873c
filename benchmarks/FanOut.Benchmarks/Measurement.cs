using System.Diagnostics;
using System.Text.Json;
using CliWrap;
using CliWrap.Buffered;
using FanOut.Consumers;
using Samples.Common;

namespace FanOut.Benchmarks;

/// <summary>The cost of one pass over a file.</summary>
/// <param name="Answer">The hash and the line count, on which all ways must agree.</param>
internal sealed record Measurement(double AllocatedMiB, double Seconds, double PeakMiB, string Answer)
{
    public const string ChildVerb = "measure-one";

    private const double MiB = 1 << 20;

    /// <summary>Peak memory belongs to a process, so each pass gets its own.</summary>
    public static async Task<Measurement> TakeInChildAsync(Way way, string path, CancellationToken token)
    {
        BufferedCommandResult child = await Cli.Wrap(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet")
            .WithArguments([typeof(Measurement).Assembly.Location, ChildVerb, way.Name, path])
            .ExecuteBufferedAsync(token);
        return JsonSerializer.Deserialize<Measurement>(child.StandardOutput)!;
    }

    public static async Task<Measurement> TakeHereAsync(Way way, string path)
    {
        await using FileStream input = Files.OpenToRead(path);
        using var hash = new Hasher();
        using var gzip = new GzipWriter(Stream.Null);
        var lines = new LineCounter();

        long allocated = GC.GetTotalAllocatedBytes(precise: true);
        long start = Stopwatch.GetTimestamp();
        await way.RunAsync(input, [hash, gzip, lines]);
        gzip.Finish();
        TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
        allocated = GC.GetTotalAllocatedBytes(precise: true) - allocated;

        using var process = Process.GetCurrentProcess();
        string answer = $"{hash.ToHex()} {lines.Count}";
        return new(allocated / MiB, elapsed.TotalSeconds, process.PeakWorkingSet64 / MiB, answer);
    }

    public static Measurement MedianOf(IReadOnlyList<Measurement> runs)
    {
        double Median(Func<Measurement, double> figure)
        {
            double[] sorted = [.. runs.Select(figure).Order()];
            return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        }

        return new(
            Median(run => run.AllocatedMiB), Median(run => run.Seconds), Median(run => run.PeakMiB), runs[0].Answer);
    }
}
