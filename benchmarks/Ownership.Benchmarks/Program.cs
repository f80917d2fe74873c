using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using Ownership.Benchmarks;
using Perfolizer.Horology;

if (args is ["--tail"])
{
    Console.WriteLine(TailTable.Write(TailRun.Measure(isDry: false)));
    return 0;
}

string? compiler = Cpp.TryBuild();
Job shortSet = Job.Default
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithLaunchCount(3) // On a shared host, one process can be slow for all of its life.
    .WithWarmupCount(5)
    .WithIterationCount(4)
    .AsDefault();
ManualConfig config = ManualConfig.CreateMinimumViable()
    .AddJob(HasOption("--job", "-j") ? [] : [shortSet]) // It would override the one that is asked for.
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddFilter(new SimpleFilter(benchmark => compiler is not null || !benchmark.Descriptor.HasCategory(Cpp.Category)))
    .WithBuildTimeout(TimeSpan.FromMinutes(5));

// With no filter BenchmarkDotNet would ask which class to run.
bool isFiltered = HasOption("--filter", "-f");
Summary[] summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly)
    .Run(isFiltered ? args : [.. args, "--filter", "*"], config)];

Result[] results = [.. summaries.SelectMany(Result.From)];
if (results.Length > 0)
{
    string folder = summaries[0].ResultsDirectoryPath;
    string table = RatioTable.Write(results, summaries[0].HostEnvironmentInfo, compiler);
    if (!isFiltered)
    {
        bool isDry = args.Contains("dry", StringComparer.OrdinalIgnoreCase);
        table += Environment.NewLine + TailTable.Write(TailRun.Measure(isDry));
    }

    File.WriteAllText(Path.Combine(folder, "ratios.md"), table);
    File.WriteAllText(Path.Combine(folder, "ratios.svg"), RatioChart.Draw(results));
    Console.WriteLine(table);
    Console.WriteLine($"Wrote ratios.md and ratios.svg to {folder}");
}

bool isOnlyAsking = HasOption("--list", "--info", "--help", "--version");
bool hasFailed =
    summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success));
return isOnlyAsking || (results.Length > 0 && !hasFailed) ? 0 : 1;

bool HasOption(params string[] names) => args.Any(arg => names.Contains(arg.Split('=')[0]));
