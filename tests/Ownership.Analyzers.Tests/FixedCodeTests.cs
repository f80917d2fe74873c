using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Ownership.Analyzers.Tests.Support;
using Ownership.CodeFixes;

namespace Ownership.Analyzers.Tests;

/// <summary>Applies each fix wherever it is offered in the applications, and runs the result under an audit.</summary>
[Trait("Category", "Extended")]
public class FixedCodeTests
{
    private static readonly Project Project = new AdhocWorkspace().AddProject("Application", LanguageNames.CSharp)
        .WithMetadataReferences(Application.References)
        .WithCompilationOptions(Compiler.Options)
        .WithParseOptions(new CSharpParseOptions(LanguageVersion.Latest))
        .AddDocument("World.cs", Application.World).Project;

    // [TakesOwnership] is left out, since it changes nothing at run time.
    [CurrentCompilerTheory]
    [InlineData(typeof(AddUsingFix), "AcrossAnAwait", "TaskEscapes")]
    [InlineData(typeof(ProtectFix), "AcrossAnAwaitBeforeItIsReturned", "UsedAfterItIsStored")]
    [InlineData(typeof(AddCloneFix), "UsingIsNeededLater", "RecordCarriesAUsing")]
    [InlineData(typeof(AddMoveFix), "UsingIsReturned", "UsingIsNeededLater")]
    [InlineData(typeof(OwnerTasksFix), "WhenAnyLeavesTheLoser", "WaitIsTriedAgain")]
    [InlineData(typeof(DisposeItemsFix), "ItemsAreRemoved", "KeyIsRemoved")]
    [InlineData(typeof(ResetFix), "SetterOverwritesAField", "BufferGrowsAndForgetsTheOld")]
    [InlineData(typeof(LeaveOpenFix), "ReaderClosesASharedStream", "ReaderOfAWrapperClosesBoth")]
    [InlineData(typeof(MoveToStreamFix), "FileResultOfAUsing", "FactoryReturnsTheValue")]
    [InlineData(typeof(UseAsyncFix), "BackgroundTaskIsDiscarded", "TaskOfTheValueIsDropped")]
    public async Task Fix_WhereverItIsOffered_LeavesCodeThatIsCleanAndRunsCleanly(
        Type type, string mends, string declines)
    {
        var fix = (CodeFixProvider)Activator.CreateInstance(type);
        var results = new Dictionary<string, string>();
        var seen = new List<string>();
        foreach (var file in CorpusFile.In("Applications"))
        {
            var document = Project.AddDocument("Cases.cs", file.Tree.GetText());
            foreach (var name in file.Cases.Keys.Where(name => file.Expected(name).Count > 0))
            {
                seen.Add(name);
                if (await ApplyAsync(fix, document, await file.DiagnosticsAsync(name)) is { } text)
                {
                    var after = text.Length - file.Tree.Length;
                    results.Add(
                        name, text.ToString(new TextSpan(file.Cases[name].Start, file.Cases[name].Length + after)));
                }
            }
        }

        Assert.Contains(mends, results.Keys);
        Assert.Contains(declines, seen.Except(results.Keys));
        var source = $"class Cases\n{{{string.Concat(results.Values)}}}";
        var left = await Compiler.DiagnoseAsync(Application.Compile(Compiler.Parse(source)));
        Assert.True(left.Count == 0, $"{string.Join('\n', left)}\n{source}");
        var application = new Application(source);
        foreach (var (name, code) in results)
        {
            var fault = await application.FindFaultAsync(name, isPatient: true);
            Assert.True(fault is null, $"{fault}\n{code}");
        }
    }

    /// <summary>
    /// The text after Fix All in one case, or null unless the fix is offered for all that is found there.
    /// </summary>
    private static async Task<SourceText?> ApplyAsync(CodeFixProvider fix, Document document, List<Diagnostic> found)
    {
        var offered = new List<CodeAction>();
        foreach (var diagnostic in found.Where(each => fix.FixableDiagnosticIds.Contains(each.Id)))
        {
            await fix.RegisterCodeFixesAsync(
                new CodeFixContext(document, diagnostic, (one, _) => offered.Add(one), default));
        }

        return offered.Count > 0 && offered.Count == found.Count
            ? await (await Fixer.ApplyAsync(fix, document, found, offered[0])).GetTextAsync()
            : null;
    }
}
