using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;

namespace Docs.Tests.Pages;

/// <summary>A Markdown page with its C# blocks filled from their sources, and what was wrong before.</summary>
internal sealed partial record Page(string Text, IReadOnlyList<string> Problems)
{
    public static Page Fill(string text, IReadOnlyDictionary<string, string[]> snippets)
    {
        List<string> lines = [.. text.Split('\n')];
        List<string> problems = [];

        // From the bottom up, so that filling one block does not shift the lines of the next.
        foreach (FencedCodeBlock block in Markdown.Parse(text).Descendants<FencedCodeBlock>().Where(IsCSharp).Reverse())
        {
            Match marker = Marker().Match(block.Line > 0 ? lines[block.Line - 1] : "");
            string name = marker.Groups["name"].Value;
            if (!marker.Success)
            {
                problems.Add($"line {block.Line + 1}: a C# block needs '<!-- snippet: name -->' on the line above.");
            }
            else if (!snippets.TryGetValue(name, out string[]? source))
            {
                problems.Add($"line {block.Line + 1}: no source file has '// begin-snippet: {name}'.");
            }
            else
            {
                string[] code = [.. source.Select(line => (marker.Groups["indent"].Value + line).TrimEnd())];
                if (!lines.GetRange(block.Line + 1, block.Lines.Count).SequenceEqual(code))
                {
                    problems.Add($"line {block.Line + 1}: '{name}' differs from its source. Run with UPDATE_DOCS=1.");
                    lines.RemoveRange(block.Line + 1, block.Lines.Count);
                    lines.InsertRange(block.Line + 1, code);
                }
            }
        }

        problems.Reverse();
        return new Page(string.Join('\n', lines), problems);
    }

    private static bool IsCSharp(FencedCodeBlock block) => block.Info?.ToLowerInvariant() is "csharp" or "cs" or "c#";

    [GeneratedRegex(@"^(?<indent>[ >]*)<!-- snippet: (?<name>\S+) -->$")]
    private static partial Regex Marker();
}
