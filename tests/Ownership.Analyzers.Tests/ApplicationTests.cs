using System.Collections.Concurrent;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

/// <summary>Cases written as applications are. One with a mark is faulty, and running it must show that.</summary>
public class ApplicationTests
{
    private static readonly ConcurrentDictionary<string, Application> Built = new();

    public static TheoryData<string, string> Cases => CorpusTests.CasesIn("Applications");

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Analyze_EachCase_ReportsExactlyWhatIsMarked(string file, string name)
    {
        var corpus = CorpusFile.Load(file);
        var expected = corpus.Expected(name);

        var found = await corpus.DiagnosticsAsync(name);

        Assert.True(
            expected.SequenceEqual(found.Select(corpus.Describe).Order()),
            $"Expected {string.Join(", ", expected)}, but found:\n{string.Join('\n', found)}");
    }

    [CurrentCompilerTheory]
    [Trait("Category", "Extended")]
    [MemberData(nameof(Cases))]
    public async Task Run_EachCase_GoesWrongJustIfItIsMarked(string file, string name)
    {
        var corpus = CorpusFile.Load(file);
        var isMarked = corpus.Expected(name).Count > 0;

        var fault = await Built.GetOrAdd(file, _ => new(corpus.Tree.ToString())).FindFaultAsync(name, !isMarked);

        Assert.True(isMarked == fault is not null, fault ?? "No run went wrong.");
    }
}
