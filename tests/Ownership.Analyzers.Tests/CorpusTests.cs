using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public class CorpusTests
{
    public static TheoryData<string, string> CasesIn(string folder)
    {
        var cases = new TheoryData<string, string>();
        foreach (var file in CorpusFile.In(folder))
        {
            foreach (var name in file.Cases.Keys)
            {
                cases.Add(file.Name, name);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(CasesIn), "Valid")]
    public async Task Analyze_ValidCode_ReportsNothing(string file, string name)
    {
        var found = await CorpusFile.Load(file).DiagnosticsAsync(name);

        Assert.True(found.Count == 0, string.Join('\n', found));
    }

    [Theory]
    [MemberData(nameof(CasesIn), "Faulty")]
    public async Task Analyze_FaultyCode_ReportsExactlyTheMarkedRulesAndPlaces(string file, string name)
    {
        var corpus = CorpusFile.Load(file);
        var expected = corpus.Expected(name);

        var found = await corpus.DiagnosticsAsync(name);

        Assert.NotEmpty(expected);
        Assert.True(
            expected.SequenceEqual(found.Select(corpus.Describe).Order()),
            $"Expected {string.Join(", ", expected)}, but found:\n{string.Join('\n', found)}");
    }

    [Theory]
    [InlineData("Valid")]
    [InlineData("Faulty")]
    public void Corpus_OnEitherCompiler_HasAtLeast150Cases(string folder) =>
        Assert.InRange(CasesIn(folder).Count, 150, int.MaxValue);
}
