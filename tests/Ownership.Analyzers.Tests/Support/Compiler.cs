using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>Compiles source against the real library, and runs the generator and the analyzers on it.</summary>
internal static class Compiler
{
    public static readonly bool IsCurrent = typeof(Compilation).Assembly.GetName().Version.Major >= 5;

    public static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers = [new FlowAnalyzer(), new MemberAnalyzer()];

    public static readonly CSharpCompilationOptions Options =
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Annotations);

    public static readonly ImmutableArray<MetadataReference> References =
    [
        .. new[]
        {
            "Private.CoreLib", "Runtime", "Collections", "Collections.Concurrent", "Collections.Immutable", "Console",
            "Linq", "Linq.Expressions", "Memory", "Net.Http", "Net.Primitives", "Net.Security", "Threading",
            "Threading.Channels",
        }
            .Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), $"System.{name}.dll"))
            .Append(typeof(Microsoft.AspNetCore.Routing.IEndpointRouteBuilder).Assembly.Location)
            .Append(typeof(Microsoft.AspNetCore.Http.HttpContext).Assembly.Location)
            .Append(typeof(DisposeScope).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static readonly string Fixture = File.ReadAllText(PathOf("Corpus/Fixture.cs"));

    private static readonly SyntaxTree FixtureTree = Parse(Fixture);

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create("Test", null, References, Options);

    public static string PathOf(string relative) => Path.Combine(AppContext.BaseDirectory, relative);

    public static SyntaxTree Parse(string source, string path = "", LanguageVersion version = LanguageVersion.Latest) =>
        CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(version), path);

    public static CSharpCompilation Alone(SyntaxTree tree) => Empty.AddSyntaxTrees(tree);

    public static CSharpCompilation WithFixture(SyntaxTree tree)
    {
        var compilation = Empty.AddSyntaxTrees(tree, FixtureTree);
        return tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement)
            ? compilation.WithOptions(Options.WithOutputKind(OutputKind.ConsoleApplication))
            : compilation;
    }

    public static GeneratorDriver Driver(Compilation compilation, params ISourceGenerator[] others) =>
        CSharpGeneratorDriver.Create(
            [new AutoDisposeGenerator().AsSourceGenerator(), .. others],
            parseOptions: (CSharpParseOptions)compilation.SyntaxTrees.First().Options,
            driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    public static (Compilation Output, ImmutableArray<Diagnostic> Diagnostics) Generate(Compilation compilation)
    {
        Driver(compilation).RunGeneratorsAndUpdateCompilation(compilation, out var output, out var diagnostics);
        return (output, diagnostics);
    }

    /// <summary>All that a build would report, save the compiler's own warnings. A crash shows as AD0001.</summary>
    /// <param name="compilation">The code.</param>
    /// <param name="suggests">Whether to include OWN016, which most code with no <c>using</c> gets.</param>
    public static async Task<List<Diagnostic>> DiagnoseAsync(Compilation compilation, bool suggests = false)
    {
        var (output, generated) = Generate(compilation);
        var all = await output.WithAnalyzers(Analyzers).GetAllDiagnosticsAsync();
        var kept = all.Where(found => !IsFromCompiler(found) || found.Severity == DiagnosticSeverity.Error);
        return [.. generated, .. kept.Where(found => suggests || found.Id != "OWN016")];
    }

    public static bool IsFromCompiler(Diagnostic found) => found.Id.StartsWith("CS", StringComparison.Ordinal);
}
