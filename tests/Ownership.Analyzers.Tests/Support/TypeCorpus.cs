using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Ownership.Diagnostics;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>How the disposal of an object turned out.</summary>
internal enum Fate
{
    Clean,

    /// <summary>Clean, and other code has gone on to use what the object referred to.</summary>
    LeftToOthers,
    Leaked,

    /// <summary>Something was released under its user, or code ran that must not.</summary>
    Spoiled,
}

/// <summary>
/// A file of classes that are both analysed and run, so that each label is shown to be true. Each class in
/// <c>Cases</c> is a case. A comment such as <c>/*OWN030*/</c> stands before each name that must be reported, and
/// <c>H</c> is short for a handle.
/// </summary>
internal sealed partial class TypeCorpus
{
    private const string Usings = """
        using System; using System.Collections; using System.Collections.Concurrent; using System.Collections.Generic;
        using System.Collections.Immutable; using System.IO; using System.Linq; using System.Threading;
        using System.Threading.Channels; using System.Threading.Tasks; using Ownership; using Ownership.Channels;
        using static Outside; using H = Ownership.Shared<string>;
        """;

    private static readonly ConcurrentDictionary<string, TypeCorpus> Loaded = new();

    private readonly Lazy<Compilation> _compilation;
    private readonly Lazy<Assembly> _assembly;
    private readonly Lazy<Task<ImmutableArray<Diagnostic>>> _diagnostics;

    public TypeCorpus(string text, LanguageVersion version = LanguageVersion.CSharp7_3)
    {
        Tree = Compiler.Parse(text, version: version);
        _compilation = new(() => Compiler.Generate(Compiler.Alone(Tree)
            .AddSyntaxTrees(Compiler.Parse(Read("Outside"), version: version))
            .WithOptions(Options)).Output);
        _assembly = new(Emit);
        _diagnostics = new(() => _compilation.Value.WithAnalyzers([new MemberAnalyzer()]).GetAllDiagnosticsAsync());
        Cases = Tree.GetRoot().ChildNodes().OfType<ClassDeclarationSyntax>().Single().Members
            .OfType<TypeDeclarationSyntax>()
            .Where(type => type.Arity == 0 && !type.Modifiers.Any(SyntaxKind.StaticKeyword))
            .ToDictionary(type => type.Identifier.Text);
    }

    public static CSharpCompilationOptions Options { get; } =
        Compiler.Options.WithNullableContextOptions(NullableContextOptions.Disable);

    public SyntaxTree Tree { get; }

    public Dictionary<string, TypeDeclarationSyntax> Cases { get; }

    public static string Read(string name) => File.ReadAllText(Compiler.PathOf($"Corpus/Types/{name}.cs"));

    public static TypeCorpus Load(string name) => Loaded.GetOrAdd(
        name, _ => new(Usings + Read(name), name == "Modern" ? LanguageVersion.Latest : LanguageVersion.CSharp7_3));

    public List<string> Expected(string name) =>
        [.. Mark().Matches(Cases[name].ToString()).Select(mark => $"{mark.Groups[1]} {mark.Groups[2]}").Order()];

    /// <summary>What is reported in the case, and any crash.</summary>
    public async Task<List<Diagnostic>> DiagnosticsAsync(string name) =>
    [
        .. (await _diagnostics.Value).Where(found => !Compiler.IsFromCompiler(found)).Where(found =>
            !found.Location.IsInSource
            || (found.Location.SourceTree == Tree && Cases[name].Span.Contains(found.Location.SourceSpan))),
    ];

    /// <summary>The worse outcome of Dispose and DisposeAsync, each on a new object under an audit.</summary>
    /// <remarks>Off the test's context, what waits for a task goes on as soon as that is completed.</remarks>
    public Task<Fate> RunAsync(string name) =>
        Task.Run(() => new[] { Run(name, isAsync: false), Run(name, isAsync: true) }.Max());

    private Fate Run(string name, bool isAsync)
    {
        var outside = _assembly.Value.GetType("Outside");
        using var audit = OwnershipAudit.Start();
        outside.GetMethod("Begin").Invoke(null, null);
        var subject = Activator.CreateInstance(_assembly.Value.GetType($"Cases+{name}"));
        if (subject is IAsyncDisposable asynchronous && (isAsync || subject is not IDisposable))
        {
            asynchronous.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
        else
        {
            (subject as IDisposable)?.Dispose();
        }

        var isIntact = (bool?)outside.GetMethod("End").Invoke(null, null);
        return isIntact == false ? Fate.Spoiled
            : audit.Snapshot().LiveHandles.Count > 0 ? Fate.Leaked
            : isIntact == true ? Fate.LeftToOthers
            : Fate.Clean;
    }

    private Assembly Emit()
    {
        using var image = new MemoryStream();
        var errors = _compilation.Value.Emit(image).Diagnostics
            .Where(found => found.Severity == DiagnosticSeverity.Error);
        Assert.True(!errors.Any(), string.Join('\n', errors));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    [GeneratedRegex(@"/\*(OWN\d{3})\*/\s*(\w+)")]
    private static partial Regex Mark();
}
