using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public partial class AdoptionSuppressorTests
{
    [CurrentCompilerFact]
    public async Task Suppressor_WithTheSdksRule_HidesWhatIsAdoptedAndNoLeak()
    {
        var tree = Compiler.Parse(TypeCorpus.Read("Adopted"));
        var expected = Mark().Matches(tree.ToString())
            .Select(mark => Describe(tree, mark.Index + mark.Length, mark.Groups[1].Value == "adopted"));
        var options = Compiler.Options.WithSpecificDiagnosticOptions([new("CA2000", ReportDiagnostic.Warn)]);
        var compilation = Compiler.Alone(tree).WithOptions(options);

        var found = await compilation
            .WithAnalyzers(
                [LoadCA2000(), new AdoptionSuppressor()],
                new CompilationWithAnalyzersOptions(new([]), null, false, false, reportSuppressedDiagnostics: true))
            .GetAllDiagnosticsAsync();

        var actual = found.Where(each => !Compiler.IsFromCompiler(each) || each.Severity == DiagnosticSeverity.Error)
            .Select(each => each.Id == "CA2000"
                ? Describe(tree, each.Location.SourceSpan.Start, each.IsSuppressed)
                : each.ToString())
            .ToList();
        Assert.Empty(actual.Except(expected));
        Assert.Empty(expected.Except(actual));
    }

    private static string Describe(SyntaxTree tree, int position, bool isSuppressed)
    {
        var place = tree.GetText().Lines.GetLinePosition(position);
        return $"{(isSuppressed ? "adopted" : "leaked")} at {place.Line + 1}:{place.Character + 1}";
    }

    // The runtime is in dotnet/shared/Microsoft.NETCore.App/<version>, and the SDKs are in dotnet/sdk.
    private static DiagnosticAnalyzer LoadCA2000()
    {
        var sdks = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../sdk");
        var sdk = Directory.GetDirectories(sdks, "10.*").Max();
        var rules = Assembly.LoadFrom(
            Path.GetFullPath($"{sdk}/Sdks/Microsoft.NET.Sdk/analyzers/Microsoft.CodeAnalysis.NetAnalyzers.dll"));
        return (DiagnosticAnalyzer)rules.CreateInstance(
            "Microsoft.NetCore.Analyzers.Runtime.DisposeObjectsBeforeLosingScope");
    }

    [GeneratedRegex(@"/\*(adopted|leaked)\*/\s*")]
    private static partial Regex Mark();
}
