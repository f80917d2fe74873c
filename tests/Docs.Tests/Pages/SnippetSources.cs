using System.Text.RegularExpressions;

namespace Docs.Tests.Pages;

/// <summary>Reads the code between <c>begin-snippet: name</c> and <c>end-snippet</c> comments.</summary>
internal static partial class SnippetSources
{
    public static Dictionary<string, string[]> Read(IEnumerable<(string Path, string Text)> files)
    {
        Dictionary<string, string[]> snippets = [];
        foreach ((string path, string text) in files)
        {
            string[] lines = text.Split('\n');
            for (int i = 0; i < lines.Length; i++)
            {
                if (Begin().Match(lines[i]) is not { Success: true, Groups: [_, { Value: string name }] })
                {
                    continue;
                }

                int end = Array.FindIndex(lines, i + 1, IsMarker);
                if (end < 0 || Begin().IsMatch(lines[end]))
                {
                    throw new InvalidDataException($"{path}:{i + 1}: the snippet '{name}' has no '// end-snippet'.");
                }

                if (!snippets.TryAdd(name, Unindent(lines[(i + 1)..end])))
                {
                    throw new InvalidDataException($"{path}:{i + 1}: there is another snippet called '{name}'.");
                }
            }
        }

        return snippets;
    }

    private static bool IsMarker(string line) => line.Trim() == "// end-snippet" || Begin().IsMatch(line);

    // A page shows a deliberate mistake without the pragma that lets it compile.
    private static string[] Unindent(string[] lines)
    {
        string[] shown = [.. lines.Where(line => !line.TrimStart().StartsWith("#pragma ", StringComparison.Ordinal))];
        int indent = shown.Where(line => line.Length > 0).Select(line => line.Length - line.TrimStart().Length)
            .DefaultIfEmpty().Min();
        return [.. shown.Select(line => line.Length > 0 ? line[indent..] : line)];
    }

    [GeneratedRegex(@"^\s*// begin-snippet: (\S+)$")]
    private static partial Regex Begin();
}
