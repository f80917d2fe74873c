using BenchmarkDotNet.Mathematics;
using BenchmarkDotNet.Reports;

namespace Ownership.Benchmarks;

/// <summary>One contender's time and bytes for one operation of one work.</summary>
/// <remarks>The time is the median of the fastest launch: a busy host can slow a process for all its life.</remarks>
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
            report.GetResultRuns().GroupBy(run => run.LaunchIndex)
                .Min(launch => new Statistics(launch.Select(run => run.Nanoseconds / run.Operations)).Median),
            report.ResultStatistics!.StandardDeviation,
            benchmark.Descriptor.HasCategory(Cpp.Category)
                ? null
                : report.GcStats.GetBytesAllocatedPerOperation(benchmark));
}
