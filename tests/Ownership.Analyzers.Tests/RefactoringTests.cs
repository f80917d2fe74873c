using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Ownership.Analyzers.Tests.Support;

namespace Ownership.Analyzers.Tests;

/// <summary>An edit that leaves what a case does as it is must also leave its verdict.</summary>
public class RefactoringTests
{
    public enum Edit
    {
        Rename,
        ExtractMethod,
        ExtractLocalFunction,
    }

    [CurrentCompilerTheory]
    [Trait("Category", "Extended")]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Analyze_AfterRenamingAllThatIsPrivate_ReportsTheSameRules(int seed)
    {
        var outcomes = await TryAsync(Edit.Rename, seed);

        Assert.InRange(outcomes.Count, 1000, int.MaxValue);
        AssertNone(outcomes.Where(each => !each.KeepsRules));
    }

    // BeyondSummaries.txt lists the cases in which the helper does what no summary can say, and why.
    [CurrentCompilerFact]
    [Trait("Category", "Extended")]
    public async Task Analyze_AfterExtractingAHelper_KeepsTheVerdictAndMakesNoError()
    {
        var excepted = File.ReadAllLines(Compiler.PathOf("Corpus/BeyondSummaries.txt"))
            .Where(line => line is [not '#', ..])
            .ToList();

        List<Outcome> outcomes =
            [.. await TryAsync(Edit.ExtractMethod, seed: 0), .. await TryAsync(Edit.ExtractLocalFunction, seed: 0)];

        var changed = outcomes.FindAll(each => each.MakesError || !each.KeepsVerdict);
        Assert.InRange(outcomes.Count, 1600, int.MaxValue);
        AssertNone(changed.Where(each => !excepted.Contains(each.Name)));
        Assert.Empty(excepted.Except(changed.Select(each => each.Name)));
    }

    /// <summary>Edits each case of the corpus once, if the edit applies to it and the result compiles.</summary>
    internal static async Task<List<Outcome>> TryAsync(Edit edit, int seed)
    {
        var outcomes = new List<Outcome>();
        foreach (var file in new[] { "Valid", "Faulty", "Applications" }.SelectMany(CorpusFile.In))
        {
            var changes = ChangesOf(file, edit, seed);
            var edited = file.With(changes.SelectMany(each => each.Edits));
            foreach (var (name, _) in changes.Where(each => each.Edits.Count > 0))
            {
                var parts = new[] { name, Refactorings.Extracted + name }.Where(edited.Cases.ContainsKey).ToList();
                outcomes.Add(new Outcome(
                    $"{file.Name} {name}",
                    string.Concat(parts.Select(part => edited.Tree.GetText().ToString(edited.Cases[part]))),
                    await file.DiagnosticsAsync(name),
                    [.. (await Task.WhenAll(parts.Select(edited.DiagnosticsAsync))).SelectMany(found => found)]));
            }
        }

        return outcomes.FindAll(each => !each.After.Exists(Compiler.IsFromCompiler));
    }

    private static List<(string Name, List<TextChange> Edits)> ChangesOf(CorpusFile file, Edit edit, int seed)
    {
        var model = file.Compile().GetSemanticModel(file.Tree);
        return
        [
            .. from each in file.Cases
            where each.Key != "File"
            let member = (MemberDeclarationSyntax)file.Tree.GetRoot().FindNode(each.Value)
            let edits = new Refactorings(model, new Random((seed * 1000) + each.Key.Sum(letter => letter)))
            select (each.Key, edit == Edit.Rename
                ? edits.Rename(member).ToList()
                : [.. edits.Extract(member, each.Key, edit == Edit.ExtractLocalFunction)]),
        ];
    }

    private static void AssertNone(IEnumerable<Outcome> changed) => Assert.True(
        !changed.Any(),
        string.Join("\n\n", changed.Select(each => $"{each.Name}:{each.Code}{string.Join('\n', each.After)}")));

    internal sealed record Outcome(string Name, string Code, List<Diagnostic> Before, List<Diagnostic> After)
    {
        public bool KeepsRules =>
            Before.Select(found => found.Id).Order().SequenceEqual(After.Select(found => found.Id).Order());

        /// <summary>After an extraction the fault may show in the helper, or under another rule at its call.</summary>
        public bool KeepsVerdict => Has(Before, DiagnosticSeverity.Warning) == Has(After, DiagnosticSeverity.Warning);

        public bool MakesError => !Has(Before, DiagnosticSeverity.Error) && Has(After, DiagnosticSeverity.Error);

        private static bool Has(List<Diagnostic> all, DiagnosticSeverity least) =>
            all.Exists(found => found.Severity >= least);
    }
}
