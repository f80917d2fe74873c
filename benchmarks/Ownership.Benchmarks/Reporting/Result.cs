using BenchmarkDotNet.Reports;

namespace Ownership.Benchmarks;

/// <summary>One contender's time and bytes for one operation of one work.</summary>
/// <remarks>The time is the lower quartile: a busy host only adds time, often for half of a run.</remarks>
internal sealed record Result(
    string Class, string Parameters, string Method, string Name, double Nanoseconds, double Spread, long? Bytes)
{
    public string Work => Parameters.Length == 0 ? Class : $"{Class}, {Parameters}";

    public static IEnumerable<Result> From(Summary summary) =>
        from report in summary.Reports
        where report.ResultStatistics is not null
        let benchmark = report.BenchmarkCase
        select new Result(
            benchmark.Descriptor.Type.Name,
            string.Join(", ", benchmark.Parameters.Items.Select(parameter => $"{parameter.Name} = {parameter.Value}")),
            benchmark.Descriptor.WorkloadMethod.Name,
            benchmark.Descriptor.WorkloadMethodDisplayInfo.Trim('\''),
            report.ResultStatistics!.Q1,
            report.ResultStatistics.StandardDeviation,
            benchmark.Descriptor.HasCategory(Cpp.Category)
                ? null
                : report.GcStats.GetBytesAllocatedPerOperation(benchmark));
}
