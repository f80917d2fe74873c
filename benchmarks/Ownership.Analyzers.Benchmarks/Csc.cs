using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;

namespace Ownership.Analyzers.Benchmarks;

/// <summary>Runs the SDK's compiler with one set of analyzers, and reads its <c>-reportanalyzer</c> table.</summary>
internal sealed partial class Csc : IDisposable
{
    private static readonly string Sdk = typeof(Csc).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "Sdk").Value!;

    private static readonly string[] Framework =
        ["Private.CoreLib", "Runtime", "Collections", "Collections.Concurrent", "Memory"];

    private readonly string _folder = Directory.CreateTempSubdirectory("analyzer-cost-").FullName;

    public Csc(IEnumerable<string> sources)
    {
        foreach (var (index, source) in sources.Index())
        {
            File.WriteAllText(Path.Combine(_folder, $"Source{index}.cs"), source);
        }

        File.WriteAllLines(Path.Combine(_folder, "only-ca2000.globalconfig"),
        [
            "is_global = true",
            "dotnet_analyzer_diagnostic.severity = none",
            "dotnet_diagnostic.CA2000.severity = warning",
        ]);
    }

    /// <summary>The seconds spent in all of Ownership's analyzers, and in its generator.</summary>
    public async Task<double> OwnershipAsync()
    {
        var report = await CompileAsync(
            $"-analyzer:{Path.Combine(AppContext.BaseDirectory, "Ownership.Analyzers.dll")}");
        return Seconds(report, "OWN", "Ownership.Analyzers, Version");
    }

    public async Task<double> CA2000Async()
    {
        var analyzers = Path.Combine(Sdk, "Sdks", "Microsoft.NET.Sdk", "analyzers");
        var report = await CompileAsync(
            $"-analyzer:{Path.Combine(analyzers, "Microsoft.CodeAnalysis.NetAnalyzers.dll")}",
            "-analyzerconfig:only-ca2000.globalconfig");
        return Seconds(report, "CA2000", "DisposeObjectsBeforeLosingScope");
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private async Task<string> CompileAsync(params string[] options)
    {
        var references = Framework
            .Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), $"System.{name}.dll"))
            .Append(typeof(Ownership.DisposeScope).Assembly.Location)
            .Select(path => $"-reference:{path}");
        var result = await Cli.Wrap("dotnet")
            .WithArguments(
            [
                Path.Combine(Sdk, "Roslyn", "bincore", "csc.dll"),
                "-target:library", "-noconfig", "-parallel-", "-reportanalyzer", "-preferreduilang:en",
                "-out:Measured.dll", "-recurse:*.cs", .. references, .. options,
            ])
            .WithWorkingDirectory(_folder)
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync();
        return result.IsSuccess
            ? result.StandardOutput
            : throw new InvalidOperationException($"The compiler failed:\n{result.StandardOutput}");
    }

    private static double Seconds(string report, string rule, string row)
    {
        var rows = Row().Matches(report).Where(match => match.Groups["name"].Value.Contains(row)).ToList();
        if (rows.Count == 0 || !report.Contains($"warning {rule}") || report.Contains("AD0001"))
        {
            throw new InvalidOperationException($"The analyzer did not find the planted leak:\n{report}");
        }

        return rows.Sum(match =>
            double.Parse(match.Groups["time"].Value.Replace(',', '.'), CultureInfo.InvariantCulture));
    }

    [GeneratedRegex(@"^\s*<?(?<time>\d+[.,]\d+)\s+<?\d+\s+(?<name>.+)$", RegexOptions.Multiline)]
    private static partial Regex Row();
}
