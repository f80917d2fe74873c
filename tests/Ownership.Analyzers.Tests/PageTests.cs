using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CodeFixes;
using Ownership.Analyzers.Tests.Support;
using Ownership.CodeFixes;

namespace Ownership.Analyzers.Tests;

public partial class PageTests
{
    // Found by reflection, because the generator does not list its diagnostics as an analyzer does.
    private static readonly Dictionary<string, DiagnosticDescriptor> Rules = typeof(FlowAnalyzer).Assembly.GetTypes()
        .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
        .Where(field => field.FieldType == typeof(DiagnosticDescriptor))
        .Select(field => (DiagnosticDescriptor)field.GetValue(null))
        .ToDictionary(rule => rule.Id);

    public static TheoryData<string> Ids => [.. Rules.Keys];

    [Fact]
    public void Pages_AllTogether_AreOneForEachRule() => Assert.Equal(
        Rules.Keys.Order(),
        Directory.GetFiles(Compiler.PathOf("Pages"), "OWN*.md").Select(Path.GetFileNameWithoutExtension).Order());

    [Theory]
    [MemberData(nameof(Ids))]
    public void Page_AndItsRowInTheIndex_StateTheTitleTheSeverityAndWhetherThereIsAFix(string id)
    {
        var title = Rules[id].Title.ToString(CultureInfo.InvariantCulture);
        var severity = Rules[id].DefaultSeverity.ToString().ToLowerInvariant();
        var hasFix = typeof(OwnershipFix).Assembly.GetExportedTypes()
            .Where(type => !type.IsAbstract)
            .Any(type => ((CodeFixProvider)Activator.CreateInstance(type)).FixableDiagnosticIds.Contains(id));

        Assert.StartsWith($"# {id}: {title}\n\nDefault severity: {severity}. ", Read(id));
        Assert.Contains($"| [{id}]({id}.md) | {severity} | {title} |", Read("README"));
        Assert.Equal(hasFix, !Read(id).Contains("Code fix: none."));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task Page_Examples_AreReportedWhereMarkedAndThenMended(string id)
    {
        var examples = ExamplesIn(id);
        var marked = examples[0].Split('\n').Index()
            .Where(line => line.Item.EndsWith($"// {id}", StringComparison.Ordinal))
            .Select(line => (id, line.Index))
            .ToList();

        var reported = await DiagnoseAsync(examples[0], suggests: id == "OWN016");

        Assert.NotEmpty(marked);
        Assert.Equal(marked, reported.Select(one => (one.Id, one.Location.GetLineSpan().Span.Start.Line)).Order());
        Assert.Empty(await DiagnoseAsync(examples[1], suggests: id == "OWN016"));
    }

    [Theory]
    [InlineData("auto-dispose")]
    [InlineData("ca2000")]
    public async Task Guide_Example_IsClean(string page) =>
        Assert.Empty(await DiagnoseAsync(Assert.Single(ExamplesIn(page))));

    private static string Read(string page) => File.ReadAllText(Compiler.PathOf($"Pages/{page}.md"));

    private static List<string> ExamplesIn(string page) =>
        [.. Example().Matches(Read(page)).Select(example => example.Groups[1].Value)];

    private static Task<List<Diagnostic>> DiagnoseAsync(string members, bool suggests = false) =>
        Compiler.DiagnoseAsync(
            Compiler.WithFixture(Compiler.Parse($"partial class Example {{ {members} }}")), suggests);

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
