using Microsoft.CodeAnalysis.CSharp.Syntax;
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

    public static IEnumerable<object[]> Edits =>
        from folder in (string[])["Valid", "Faulty", "Applications"]
        from edit in Enum.GetValues<Edit>()
        select new object[] { folder, edit };

    [CurrentCompilerTheory]
    [MemberData(nameof(Edits))]
    public Task Analyze_EachCaseAfterAnEdit_KeepsItsVerdict(string folder, Edit edit) =>
        AssertVerdictsAsync(folder, edit, seeds: [0]);

    [CurrentCompilerTheory]
    [Trait("Category", "Extended")]
    [MemberData(nameof(Edits))]
    public Task Analyze_EachCaseAfterOtherEdits_KeepsItsVerdict(string folder, Edit edit) =>
        AssertVerdictsAsync(folder, edit, seeds: [1, 2, 3]);

    /// <summary>For each case that the edit applies to: null, or how its verdict has changed.</summary>
    internal static async Task<List<string?>> TryAsync(CorpusFile file, Edit edit, int seed)
    {
        var model = file.Compile().GetSemanticModel(file.Tree);
        var changes = file.Cases
            .Select(each => (each.Key, Member: file.Tree.GetRoot().FindNode(each.Value) as MemberDeclarationSyntax))
            .Where(each => each.Member is not null && each.Key != "File")
            .ToDictionary(each => each.Key, each =>
            {
                var edits = new Refactorings(model, new Random((seed * 1000) + each.Key.Sum(letter => letter)));
                return edit == Edit.Rename
                    ? edits.Rename(each.Member).ToList()
                    : [.. edits.Extract(each.Member, each.Key, edit == Edit.ExtractLocalFunction)];
            });
        var edited = file.With(changes.Values.SelectMany(each => each));
        var outcomes = new List<string?>();
        foreach (var name in changes.Keys.Where(name => changes[name].Count > 0))
        {
            var parts = edited.Cases.Keys.Where(part => part == name || part == Refactorings.Extracted + name).ToList();
            var before = await file.DiagnosticsAsync(name);
            var after = (await Task.WhenAll(parts.Select(edited.DiagnosticsAsync))).SelectMany(each => each).ToList();
            if (!after.Exists(Compiler.IsFromCompiler))
            {
                var text = string.Concat(parts.Select(part => edited.Tree.GetText().ToString(edited.Cases[part])));
                outcomes.Add(Agree(before, after, edit) ? null : $"{file.Name}:{text}{string.Join('\n', after)}");
            }
        }

        return outcomes;
    }

    // After an extraction the fault may show in the helper or at its call, but never as a new error.
    private static bool Agree(List<Diagnostic> before, List<Diagnostic> after, Edit edit) => edit == Edit.Rename
        ? before.Select(found => found.Id).Order().SequenceEqual(after.Select(found => found.Id).Order())
        : before.Exists(IsFault) == after.Exists(IsFault) && (before.Exists(IsError) || !after.Exists(IsError));

    private static bool IsFault(Diagnostic found) => found.Severity >= DiagnosticSeverity.Warning;

    private static bool IsError(Diagnostic found) => found.Severity == DiagnosticSeverity.Error;

    private static async Task AssertVerdictsAsync(string folder, Edit edit, int[] seeds)
    {
        var outcomes = new List<string?>();
        foreach (var (file, seed) in CorpusFile.In(folder).SelectMany(file => seeds.Select(seed => (file, seed))))
        {
            outcomes.AddRange(await TryAsync(file, edit, seed));
        }

        Assert.InRange(outcomes.Count, 100, int.MaxValue);
        Assert.True(outcomes.TrueForAll(change => change is null), string.Join("\n\n", outcomes.OfType<string>()));
    }
}
