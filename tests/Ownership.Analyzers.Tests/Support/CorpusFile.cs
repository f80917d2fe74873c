using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>
/// A file of cases, compiled once. Each member of its class <c>Cases</c> is a case; a file without one is a single
/// case. A comment such as <c>/*OWN003*/</c> stands right before the place where that rule must be reported.
/// </summary>
internal sealed partial class CorpusFile
{
    private static readonly ConcurrentDictionary<string, CorpusFile> Loaded = new();

    private readonly Lazy<Task<List<Diagnostic>>> _diagnostics;

    private CorpusFile(string name, string text)
    {
        Name = name;
        Tree = Compiler.Parse(text, name);
        _diagnostics = new(() => Compiler.DiagnoseAsync(Compile(), name.EndsWith("OWN016", StringComparison.Ordinal)));
        var root = Tree.GetRoot();
        var cases = root.ChildNodes().OfType<ClassDeclarationSyntax>()
            .FirstOrDefault(type => type.Identifier.Text == "Cases");
        Cases = cases?.Members.ToDictionary(NameOf, member => member.FullSpan) ?? new() { ["File"] = root.FullSpan };
    }

    public string Name { get; }

    public SyntaxTree Tree { get; }

    public Dictionary<string, TextSpan> Cases { get; }

    public static CorpusFile Load(string name) =>
        Loaded.GetOrAdd(name, _ => new CorpusFile(name, File.ReadAllText(Compiler.PathOf($"Corpus/{name}.cs"))));

    /// <summary>The files of a folder. Those named Modern… use syntax that the oldest compiler lacks.</summary>
    public static IEnumerable<CorpusFile> In(string folder) =>
        Directory.GetFiles(Compiler.PathOf($"Corpus/{folder}"))
            .Select(Path.GetFileNameWithoutExtension)
            .Where(name => Compiler.IsCurrent || !name.StartsWith("Modern", StringComparison.Ordinal))
            .Order()
            .Select(name => Load($"{folder}/{name}"));

    public CorpusFile With(IEnumerable<TextChange> changes) =>
        new(Name, Tree.GetText().WithChanges(changes.OrderBy(change => change.Span.Start)).ToString());

    public Compilation Compile() =>
        Name.StartsWith("Applications", StringComparison.Ordinal)
            ? Application.Compile(Tree)
            : Compiler.WithFixture(Tree);

    public List<string> Expected(string name) =>
    [
        .. Mark().Matches(Tree.ToString())
            .Where(mark => Cases[name].Contains(mark.Index))
            .Select(mark => Describe(mark.Groups[1].Value, mark.Index + mark.Length + mark.Groups[2].Length))
            .Order(),
    ];

    /// <summary>What is reported in the case, and whatever belongs to no case at all, such as a crash.</summary>
    public async Task<List<Diagnostic>> DiagnosticsAsync(string name) =>
    [
        .. (await _diagnostics.Value).Where(found => found.Location.SourceTree != Tree
            || Cases[name].Contains(found.Location.SourceSpan.Start)
            || !Cases.Values.Any(span => span.Contains(found.Location.SourceSpan.Start))),
    ];

    public string Describe(Diagnostic found) =>
        found.Location.SourceTree == Tree && !Compiler.IsFromCompiler(found)
            ? Describe(found.Id, found.Location.SourceSpan.Start)
            : found.ToString();

    private string Describe(string id, int position)
    {
        var place = Tree.GetText().Lines.GetLinePosition(position);
        return $"{id} at {place.Line + 1}:{place.Character + 1}";
    }

    private static string NameOf(MemberDeclarationSyntax member) =>
        ((member as MethodDeclarationSyntax)?.Identifier ?? ((BaseTypeDeclarationSyntax)member).Identifier).Text;

    [GeneratedRegex(@"/\*(OWN\d{3})\*/(?=((?:\s|/\*OWN\d{3}\*/)*))")]
    private static partial Regex Mark();
}
