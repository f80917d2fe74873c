using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Analyzers.Tests.Support;
using Ownership.CodeFixes;

namespace Ownership.Analyzers.Tests;

public class ReleaseFieldFixAuditTests
{
    private static readonly TypeCorpus Leaking = TypeCorpus.Load("Leaking");
    private static readonly Lazy<Task<TypeCorpus>> Fixed = new(FixAllAsync);

    public static TheoryData<string> Cases(bool isFixable) =>
        [.. Leaking.Cases.Keys.Where(name => name.StartsWith("Unfixable", StringComparison.Ordinal) != isFixable)];

    [Theory]
    [MemberData(nameof(Cases), true)]
    public async Task ReleaseField_FixedClass_LeaksNothingWhenDisposedEitherWay(string name)
    {
        var mended = await Fixed.Value;

        Assert.Equal(Fate.Clean, await mended.RunAsync(name));
        Assert.Empty(await mended.DiagnosticsAsync(name));
    }

    [Theory]
    [MemberData(nameof(Cases), false)]
    public async Task ReleaseField_NoSafeMend_ChangesNothing(string name) =>
        Assert.Equal(Leaking.Cases[name].ToString(), (await Fixed.Value).Cases[name].ToString());

    private static async Task<TypeCorpus> FixAllAsync()
    {
        using var workspace = new AdhocWorkspace();
        var document = workspace.AddProject("Test", LanguageNames.CSharp)
            .WithMetadataReferences(Compiler.References)
            .WithCompilationOptions(TypeCorpus.Options)
            .WithParseOptions(new CSharpParseOptions(LanguageVersion.CSharp7_3))
            .AddDocument("Outside.cs", TypeCorpus.Read("Outside")).Project
            .AddDocument("Leaking.cs", Leaking.Tree.ToString());
        var found = await Compiler.Generate(await document.Project.GetCompilationAsync()).Output
            .WithAnalyzers([new MemberAnalyzer()]).GetAnalyzerDiagnosticsAsync();
        var fix = new ReleaseFieldFix();
        var action = await fix.GetFixAllProvider().GetFixAsync(new FixAllContext(
            document, fix, FixAllScope.Document, "", fix.FixableDiagnosticIds, new Fixer.Found(found), default));
        var changes = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
        return new TypeCorpus((await changes.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString());
    }
}
