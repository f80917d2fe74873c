using System.Globalization;
using System.Text;
using BenchmarkDotNet.Environments;

namespace Ownership.Benchmarks;

/// <summary>Writes the results as Markdown: the main ratios first, then every row.</summary>
internal static class RatioTable
{
    private const string One = "Threads = 1";
    private const string Two = "Threads = 2";

    private static readonly (string Title, string Class, Row Ours, Row Other)[] s_ratios =
    [
        ("Clone and dispose, to Rx", nameof(Clone), new(One), new(One, "Rx")),
        ("Clone and dispose, to a `shared_ptr` copy", nameof(Clone), new(One), new(One, "Native")),
        ("Create, three clones, dispose, to Rx", nameof(LifeCycle), new(""), new("", "Rx")),
        ("Requests that each hold a clone, two threads, to Rx", nameof(Requests), new(Two), new(Two, "Rx")),
        ("A buffer to three consumers, to Rx", nameof(Consumers), new(""), new("", "Rx")),
        ("`Unique` create and dispose, to Rx", nameof(Create), new(""), new("", "Rx")),
        ("Weak lock, to `weak_ptr::lock`", nameof(WeakLock), new(""), new("", "Native")),
        ("Lease of a much-read `Shared`, to DotNext", nameof(Lease), new(One), new(One, "DotNext")),
        ("Lease of a much-read `Weak`, to DotNext", nameof(Lease), new(One, "OursFromWeak"), new(One, "DotNext")),
        ("Lease on two threads, to one thread", nameof(Lease), new(Two), new(One)),
        ("Create, lease once, dispose, to the same with no lease", nameof(LeaseOnce), new(""), new("", "OursPlain")),
        ("Slot lease, to `atomic<shared_ptr>`", nameof(SlotRead), new(One), new(One, "Native")),
        ("Slot lease on two threads, to `atomic<shared_ptr>`", nameof(SlotRead), new(Two), new(Two, "Native")),
        ("Slot lease on two threads, to one thread", nameof(SlotRead), new(Two), new(One)),
        ("Rent, touch, dispose, to `MemoryPool.Shared`", "Rent", new(""), new("", "MemoryPool")),
        ("Slice and dispose, to a clone", nameof(Slice), new(""), new("", "OursClone")),
        ("Channel item, to a bare `Channel`", "ChannelItem", new(""), new("", "Bare")),
        ("`RetainingCache` hit, to BitFaster", "CacheHit", new(One), new(One, "BitFaster")),
        ("`RetainingCache` hit on two threads, to BitFaster", "CacheHit", new(Two), new(Two, "BitFaster")),
        ("`SharedCache` miss and release, to BitFaster", "CacheMiss", new(""), new("", "BitFaster")),
        ("Scope with a snapshot, to a plain scoped service", "Snapshot", new(""), new("", "Plain")),
        ("Clone under LeakMonitor, to a plain one", nameof(Monitoring), new("", "Sampled"), new("", "Off")),
    ];

    public static string Write(IReadOnlyList<Result> results, HostEnvironmentInfo host, string? compiler)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        var text = new StringBuilder();
        text.Append(plain, $"{host.Cpu.Value.ProcessorName}, {Environment.ProcessorCount} cores, ");
        text.AppendLine(plain, $"{host.Architecture}, {host.RuntimeVersion}, {compiler ?? "no C++"}.");
        text.AppendLine().AppendLine("| Our time | Ratio |").AppendLine("|---|---:|");
        foreach (var pair in s_ratios)
        {
            if (Time(pair.Class, pair.Ours) / Time(pair.Class, pair.Other) is double ratio)
            {
                text.AppendLine(plain, $"| {pair.Title} | {ratio:0.00} |");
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
