using System.Globalization;
using System.Text;

namespace Ownership.Benchmarks;

/// <summary>Writes the slowest calls as Markdown.</summary>
internal static class TailTable
{
    private const double SlowMicroseconds = 500;

    public static string Write(IReadOnlyList<(string Name, double[] Times)> contenders)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        var text = new StringBuilder();
        text.AppendLine(plain, $"{TailRun.BusyThreads} busy threads on {Environment.ProcessorCount} cores.");
        text.AppendLine();
        text.AppendLine("| Call and dispose | 99th percentile, µs | Slowest, µs | Calls over 0.5 ms |");
        text.AppendLine("|---|---:|---:|---:|");
        foreach ((string name, double[] sorted) in contenders)
        {
            text.Append(plain, $"| {name} | {sorted[sorted.Length * 99 / 100]:0.0} | {sorted[^1]:#,0} ");
            text.AppendLine(plain, $"| {sorted.Count(time => time > SlowMicroseconds)} of {sorted.Length:#,0} |");
        }

        return text.ToString();
    }
}
