using System.Globalization;
using System.Text;
using BenchmarkDotNet.Environments;

namespace Ownership.Benchmarks;

/// <summary>Writes the results as Markdown: the targets first, then every row.</summary>
internal static class RatioTable
{
    private const string One = "Threads = 1";
    private const string Two = "Threads = 2";

    private static readonly (string Title, string Class, Row Ours, Row Other, double Most)[] s_targets =
    [
        ("Clone, to Rx", nameof(Clone), new(One), new(One, "Rx"), 0.9),
        ("Clone, to a `shared_ptr` copy", nameof(Clone), new(One), new(One, "Native"), 1.3),
        ("Weak lock, to `weak_ptr::lock`", nameof(WeakLock), new(""), new("", "Native"), 1.5),
        ("Life cycle, to Rx", nameof(LifeCycle), new(""), new("", "Rx"), 1.0),
        ("Lease, to DotNext", nameof(Lease), new(One), new(One, "DotNext"), 1.0),
        ("Slot lease, to `atomic<shared_ptr>`", nameof(SlotRead), new(One), new(One, "Native"), 0.75),
        ("Slot lease on two threads, to `atomic<shared_ptr>`", nameof(SlotRead), new(Two), new(Two, "Native"), 0.2),
        ("Slot lease on two threads, to one thread", nameof(SlotRead), new(Two), new(One), 1.5),
        ("Clone under LeakMonitor, to a plain one", nameof(Monitoring), new("", "Sampled"), new("", "Off"), 3),
    ];

    public static string Write(IReadOnlyList<Result> results, HostEnvironmentInfo host, string? compiler)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        var text = new StringBuilder();
        text.Append(plain, $"{host.Cpu.Value.ProcessorName}, {Environment.ProcessorCount} cores, ");
        text.AppendLine(plain, $"{host.Architecture}, {host.RuntimeVersion}, {compiler ?? "no C++"}.");
        text.AppendLine().AppendLine("| Our time | Ratio | Target | Met |").AppendLine("|---|---:|---:|---|");
        foreach (var target in s_targets)
        {
            if (Time(target.Class, target.Ours) / Time(target.Class, target.Other) is double ratio)
            {
                string met = ratio <= target.Most ? "yes" : "**no**";
                text.AppendLine(plain, $"| {target.Title} | {ratio:0.00} | {target.Most:0.00} | {met} |");
            }
        }

        text.AppendLine()
            .AppendLine("| Work | Contender | ns | Standard deviation | Bytes | First row's time to this |");
        text.AppendLine("|---|---|---:|---:|---:|---:|");
        foreach (var work in results.GroupBy(result => result.Work))
        {
            Result first = work.First();
            foreach (Result row in work)
            {
                string ratio = row == first ? "" : (first.Nanoseconds / row.Nanoseconds).ToString("0.00#", plain);
                text.Append(plain, $"| {(row == first ? work.Key : "")} | {row.Name} | {row.Nanoseconds:0.0} ");
                text.AppendLine(plain, $"| {row.Spread:0.0} | {row.Bytes} | {ratio} |");
            }
        }

        return text.ToString();

        double? Time(string type, Row row) => results
            .FirstOrDefault(
                result => (result.Class, result.Parameters, result.Method) == (type, row.Parameters, row.Method))
            ?.Nanoseconds;
    }

    private sealed record Row(string Parameters, string Method = "Ours");
}
