using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public class CompatibilityTests
{
    // ReleasedErrors.txt lists the cases for which the analyzers of release 0.1.0 report an error.
    [Fact]
    public async Task Analyze_CaseThatBuiltWithTheLastRelease_GetsNoError()
    {
        var released = File.ReadAllLines(Compiler.PathOf("Corpus/ReleasedErrors.txt"));
        var errors = new List<string>();
        foreach (var file in CorpusFile.In("Faulty").Concat(CorpusFile.In("Applications")))
        {
            foreach (var name in file.Cases.Keys)
            {
                errors.AddRange((await file.DiagnosticsAsync(name))
                    .Where(found => found.Id is "OWN001" or "OWN006")
                    .Select(found => $"{file.Name} {name} {found.Id}"));
            }
        }

        Assert.NotEmpty(errors);
        Assert.Empty(errors.Except(released));
    }

    [Fact]
    public void Rules_ThatAreErrors_AreThoseOfTheLastRelease() => Assert.Equal(
        ["OWN001", "OWN006"],
        new FlowAnalyzer().SupportedDiagnostics
            .Where(rule => rule.DefaultSeverity == DiagnosticSeverity.Error)
            .Select(rule => rule.Id));
}
