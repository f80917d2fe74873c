using System.Globalization;
using System.Text;

namespace Ownership.Benchmarks;

/// <summary>Writes the slowest calls as Markdown.</summary>
internal static class TailTable
{
    private const double SlowMicroseconds = 500;

    public static string Write(IReadOnlyList<TailResult> results)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        var text = new StringBuilder();
        text.Append(plain, $"{TailRun.BusyThreads} busy threads on {Environment.ProcessorCount} cores; ");
        text.AppendLine(plain, $"{results[0].OnWaking.Count:#,0} calls of each kind.").AppendLine();
        text.Append("| Call and dispose | On waking: 99th percentile, µs | Over 0.5 ms ");
        text.AppendLine("| After an allocation: 99th percentile, µs | Over 0.5 ms |");
        text.AppendLine("|---|---:|---:|---:|---:|");
        foreach (TailResult result in results)
        {
            text.AppendLine(plain, $"| {result.Name} | {Cells(result.OnWaking)} | {Cells(result.AfterAllocating)} |");
        }

        return text.ToString();

        string Cells(List<double> times)
        {
            double percentile = times.Order().ElementAt(times.Count * 99 / 100);
            double slow = 100.0 * times.Count(time => time > SlowMicroseconds) / times.Count;
            return string.Create(plain, $"{percentile:#,0} | {slow:0.0}%");
        }
    }
}
