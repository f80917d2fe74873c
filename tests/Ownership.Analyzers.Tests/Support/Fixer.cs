using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>Applies a code fix the way an editor does.</summary>
internal static class Fixer
{
    private static readonly Project Project = NewProject();

    /// <summary>Runs Fix All, and checks that the result compiles and is clean. Null if no fix is offered.</summary>
    public static async Task<string?> FixAllAsync(CodeFixProvider fix, string source, bool isOldCSharp = false)
    {
        var project = isOldCSharp
            ? Project.WithParseOptions(new CSharpParseOptions(LanguageVersion.CSharp7_3))
                .WithCompilationOptions(Compiler.Options.WithNullableContextOptions(NullableContextOptions.Disable))
            : Project.AddDocument("Fixture.cs", Compiler.Fixture).Project;
        var document = project.AddDocument("Test.cs", source);
        var found = await DiagnoseAsync(document);
        Assert.NotEmpty(found);
        Assert.All(found, diagnostic => Assert.Contains(diagnostic.Id, fix.FixableDiagnosticIds));

        var offered = new List<CodeAction>();
        await fix.RegisterCodeFixesAsync(new CodeFixContext(document, found[0], (one, _) => offered.Add(one), default));
        if (offered.Count == 0)
        {
            return null;
        }

        var result = await ApplyAsync(fix, document, found, offered.Single());
        Assert.Empty(await DiagnoseAsync(result));
        return (await result.GetTextAsync()).ToString().ReplaceLineEndings("\n");
    }

    /// <summary>Applies the action that was offered for the first diagnostic, and Fix All if there are more.</summary>
    public static async Task<Document> ApplyAsync(
        CodeFixProvider fix, Document document, List<Diagnostic> found, CodeAction offered)
    {
        var action = found.Count == 1
            ? offered
            : await fix.GetFixAllProvider().GetFixAsync(new FixAllContext(
                document,
                fix,
                FixAllScope.Document,
                offered.EquivalenceKey,
                fix.FixableDiagnosticIds,
                new Found(found),
                default));
        var changes = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
        return changes.ChangedSolution.GetDocument(document.Id);
    }

    private static async Task<List<Diagnostic>> DiagnoseAsync(Document document) =>
        await Compiler.DiagnoseAsync(await document.Project.GetCompilationAsync());

    private static Project NewProject() => new AdhocWorkspace().AddProject("Test", LanguageNames.CSharp)
        .WithMetadataReferences(Compiler.References)
        .WithCompilationOptions(Compiler.Options.WithNullableContextOptions(NullableContextOptions.Enable))
        .WithParseOptions(new CSharpParseOptions(LanguageVersion.Latest));

    public sealed class Found(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
