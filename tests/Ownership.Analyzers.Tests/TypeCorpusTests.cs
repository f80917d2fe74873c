using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

public class TypeCorpusTests
{
    private static readonly string[] s_files =
        ["Released", "Reported", "ByHand", "Leaking", .. Compiler.IsCurrent ? ["Modern"] : Array.Empty<string>()];

    public static TheoryData<string> Files => [.. s_files];

    public static TheoryData<string, string> Cases()
    {
        var cases = new TheoryData<string, string>();
        foreach (var file in s_files)
        {
            foreach (var name in TypeCorpus.Load(file).Cases.Keys)
            {
                cases.Add(file, name);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Class_AnalysedAndRunUnderAnAudit_IsCleanOrRightlyReported(string file, string name)
    {
        var corpus = TypeCorpus.Load(file);
        var expected = corpus.Expected(name);
        Fate[] fates = expected.FirstOrDefault()?[..6] switch
        {
            null => [Fate.Clean, Fate.LeftToOthers],
            "OWN031" => [Fate.Spoiled],
            "OWN032" => [Fate.Spoiled, Fate.Leaked],
            _ => [Fate.Leaked, Fate.LeftToOthers],
        };

        var fate = await corpus.RunAsync(name);
        var found = await corpus.DiagnosticsAsync(name);

        var actual = found.Select(each => $"{each.Id} {NameAt(each)}");
        Assert.True(
            expected.SequenceEqual(actual.Order()),
            $"Expected {string.Join(", ", expected)}, but found:\n{string.Join('\n', found)}");
        Assert.All(found, each => Assert.Equal(DiagnosticSeverity.Warning, each.Severity));
        Assert.Contains(fate, fates);
    }

    [Theory]
    [InlineData("Reported", "Child", "keep it in a Unique")]
    [InlineData("Reported", "ValueTaskField", "store its AsTask()")]
    [InlineData("Reported", "LazyInjected", "take it with [TakesOwnership]")]
    [InlineData("Reported", "ChannelWithAWorker", "use an OwningChannel")]
    [InlineData("Reported", "SlotInjected", "mark '_slot' [Borrowed]")]
    [InlineData("Reported", "AsyncVoidHook", "Defer on a DisposeScope")]
    [InlineData("Leaking", "AsyncForgets", "the DisposeAsync of 'AsyncForgets' does not release it")]
    [InlineData("Leaking", "TaskOnlyAwaited", "call DisposeResult()")]
    [InlineData("Leaking", "UnfixableNotStarted", "release it before that return")]
    [InlineData("Leaking", "UnfixableBorrow", "mark it [Borrowed]")]
    public async Task Message_EachFault_NamesItsMend(string file, string name, string mend)
    {
        var found = Assert.Single(await TypeCorpus.Load(file).DiagnosticsAsync(name));

        Assert.Contains(mend, found.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Analyze_ClassesWithTokensMissing_NeverCrashes(string file)
    {
        var random = new Random(1);
        var corpus = TypeCorpus.Load(file);
        var cuts = corpus.Cases.Values.SelectMany(type => type.DescendantTokens())
            .Where(token => token.Text is not ("{" or "}") && random.Next(40) == 0)
            .Select(token => new TextChange(token.Span, ""));
        var damaged = Compiler.Alone(Compiler.Parse(corpus.Tree.GetText().WithChanges(cuts).ToString()))
            .AddSyntaxTrees(Compiler.Parse(TypeCorpus.Read("Outside")));

        var (output, generated) = Compiler.Generate(damaged);
        var found = await output.WithAnalyzers([new MemberAnalyzer()]).GetAnalyzerDiagnosticsAsync();

        Assert.DoesNotContain(generated.Concat(found), each => each.Id is "AD0001" or "CS8785");
    }

    [Fact]
    public async Task AutoDispose_ChildrenFromAnotherAssembly_AreReported()
    {
        var (library, _) = Compiler.Generate(Compiler.Alone(Compiler.Parse("""
            using Ownership;
            [AutoDispose] public partial class Generated { Unique<string> _text; }
            public class Written : System.IDisposable { Unique<string> _text; public void Dispose() { } }
            public struct Entry { public Unique<string> Text { get; set; } }
            public class Plain { }
            """)).WithAssemblyName("Library"));
        using var image = new MemoryStream();
        Assert.True(library.Emit(image).Success);
        var user = Compiler.Alone(Compiler.Parse("""
            [Ownership.AutoDispose]
            partial class User { Generated _a = new(); Written _b = new(); Entry _c; Plain _d = new(); }
            """)).AddReferences(MetadataReference.CreateFromImage(image.ToArray()));

        var found = await Compiler.DiagnoseAsync(user);

        Assert.All(found, each => Assert.Equal(("OWN030", DiagnosticSeverity.Warning), (each.Id, each.Severity)));
        Assert.Equal(["_a", "_b", "_c"], found.Select(NameAt).Order());
    }

    [Fact]
    public async Task AutoDispose_PlainDisposable_IsLeftAloneWithASuggestion()
    {
        var corpus = new TypeCorpus("""
            partial class Cases
            {
                [Ownership.AutoDispose] partial class Subject
                {
                    readonly System.IO.TextReader _reader = new System.IO.StreamReader(System.IO.Stream.Null);
                    public Subject() => Outside.Later(() => _reader.Read());
                }
            }
            """);

        var found = Assert.Single(await corpus.DiagnosticsAsync("Subject"));

        Assert.Equal(("OWN030", DiagnosticSeverity.Info), (found.Id, found.Severity));
        Assert.Equal(Fate.LeftToOthers, await corpus.RunAsync("Subject"));
    }

    private static string? NameAt(Diagnostic found) =>
        found.Location.SourceTree?.GetText().ToString(found.Location.SourceSpan);
}
