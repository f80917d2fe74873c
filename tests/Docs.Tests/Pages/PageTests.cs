namespace Docs.Tests.Pages;

public sealed class PageTests
{
    private const string Source = "    // begin-snippet: a\n    if (x)\n\n        Go();\n    // end-snippet\n";
    private const string Filled = "<!-- snippet: a -->\n```csharp\nif (x)\n\n    Go();\n```\n";

    [Fact]
    public void Pages_OfTheRepository_ShowTheirSources()
    {
        var snippets = SnippetSources.Read(Repository.Find("*.cs").Select(path => (path, Repository.Read(path))));

        // The pages of the rules show code that must not compile, which the analyzers' tests check.
        var paths = Repository.Find("*.md").Where(path => !path.StartsWith("docs/rules/", StringComparison.Ordinal));
        List<string> problems = [];
        foreach (string path in paths)
        {
            var page = Page.Fill(Repository.Read(path), snippets);
            if (page.Problems.Count > 0 && Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
            {
                Repository.Write(path, page.Text);
                page = Page.Fill(page.Text, snippets);
            }

            problems.AddRange(page.Problems.Select(problem => $"{path}, {problem}"));
        }

        Assert.Contains("src/Ownership/README.md", paths);
        Assert.True(problems.Count == 0, string.Join('\n', problems));
    }

    [Theory]
    [InlineData(Filled)]
    [InlineData("```sh\ndotnet test\n```\n")]
    [InlineData("````markdown\n```csharp\nGo();\n```\n````\n")]
    [InlineData("- item\n\n  <!-- snippet: a -->\n  ```csharp\n  if (x)\n\n      Go();\n  ```\n")]
    public void Fill_UpToDate_ChangesNothing(string text)
    {
        Page page = Fill(text);

        Assert.Empty(page.Problems);
        Assert.Equal(text, page.Text);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Stop();\n")]
    [InlineData("if (x)\n\n    Go();\nStop();\n")]
    public void Fill_CodeDiffers_ReportsAndMendsEachBlock(string code)
    {
        string stale = $"<!-- snippet: a -->\n```csharp\n{code}```\n";

        Page page = Fill($"{stale}\nText.\n\n{stale}");

        Assert.Equal(2, page.Problems.Count(problem => problem.Contains("'a' differs")));
        Assert.Equal($"{Filled}\nText.\n\n{Filled}", page.Text);
    }

    [Theory]
    [InlineData("```csharp\nGo();\n```\n", "line 1: a C# block needs")]
    [InlineData("Text.\n~~~cs\nGo();\n~~~\n", "line 2: a C# block needs")]
    [InlineData("> ```C#\n> Go();\n> ```\n", "line 1: a C# block needs")]
    [InlineData("<!-- snippet: b -->\n```csharp\n```\n", "line 2: no source file has")]
    public void Fill_BlockHasNoSource_ReportsIt(string text, string problem) =>
        Assert.StartsWith(problem, Assert.Single(Fill(text).Problems));

    [Theory]
    [InlineData(Source + Source, "another snippet called 'a'")]
    [InlineData("// begin-snippet: b\nGo();\n", "'b' has no")]
    [InlineData("// begin-snippet: b\n" + Source, "'b' has no")]
    public void Read_BadMarkers_Throws(string source, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => Read(source)).Message);

    [Fact]
    public void Read_Pragmas_AreLeftOut() =>
        Assert.Equal(["Go();"], Read("// begin-snippet: a\n#pragma warning disable\n  Go();\n// end-snippet")["a"]);

    private static Page Fill(string text) => Page.Fill(text, Read(Source));

    private static Dictionary<string, string[]> Read(string source) => SnippetSources.Read([("A.cs", source)]);
}
