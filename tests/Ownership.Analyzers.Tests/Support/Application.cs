using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.CodeAnalysis.CSharp;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>Cases that are written against <c>Corpus/World.cs</c>, compiled so that they can be run.</summary>
internal sealed partial class Application
{
    public static readonly string World = File.ReadAllText(Compiler.PathOf("Corpus/World.cs"));

    public static readonly MetadataReference[] References =
    [
        .. Compiler.References,
        .. In(RuntimeEnvironment.GetRuntimeDirectory(), "System", "ComponentModel", "IO.Compression", "IO.Pipelines"),
        .. In(
            Path.GetDirectoryName(typeof(Results).Assembly.Location),
            "Microsoft",
            "AspNetCore.Http",
            "AspNetCore.Http.Results",
            "Extensions.Caching.Abstractions",
            "Extensions.Caching.Memory",
            "Extensions.DependencyInjection",
            "Extensions.DependencyInjection.Abstractions",
            "Extensions.Logging",
            "Extensions.Logging.Abstractions",
            "Extensions.Options",
            "Net.Http.Headers"),
    ];

    private static readonly SyntaxTree WorldTree = Compiler.Parse(World);
    private static readonly SyntaxTree RunnerTree =
        Compiler.Parse(File.ReadAllText(Compiler.PathOf("Corpus/Runner.cs")));

    private static readonly CSharpCompilation Base =
        CSharpCompilation.Create("Application", [WorldTree], References, Compiler.Options);

    private readonly MethodInfo _run;

    /// <summary>Threads and delays become steps of the runner, so that a race comes out the same each time.</summary>
    public Application(string source)
    {
        var steered = Compiler.Parse(Concurrency().Replace(source, "Steps.$1$2("));
        using var image = new MemoryStream();
        var built = Compiler.Generate(Compile(steered).AddSyntaxTrees(RunnerTree)).Output.Emit(image);
        Assert.True(
            built.Success,
            string.Join('\n', built.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error)));
        image.Position = 0;
        _run = new AssemblyLoadContext(null).LoadFromStream(image).GetType("Runner").GetMethod("FindFault");
    }

    public static CSharpCompilation Compile(SyntaxTree tree) => Base.AddSyntaxTrees(tree);

    /// <summary>
    /// Runs a case under an audit, in every way that the world can answer. Null if nothing goes wrong.
    /// </summary>
    /// <param name="name">A method of <c>Cases</c>, or a class in it with a method <c>Run</c>.</param>
    /// <param name="isPatient">Whether to give releases on other threads time before a leak counts.</param>
    public Task<string?> FindFaultAsync(string name, bool isPatient) =>
        Task.Factory.StartNew(
            () => (string?)_run.Invoke(null, [name, isPatient]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

    private static IEnumerable<MetadataReference> In(string folder, string prefix, params string[] names) =>
        names.Select(name => MetadataReference.CreateFromFile(Path.Combine(folder, $"{prefix}.{name}.dll")));

    [GeneratedRegex(@"\b(?:Task\.(Run|Delay)|ThreadPool\.(QueueUserWorkItem))\(")]
    private static partial Regex Concurrency();
}
