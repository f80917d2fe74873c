using System.Globalization;

namespace HotReload;

/// <summary>
/// The data file: "version N", the price of each item in cents on a line of its own, then "end of version N". The last
/// line tells a whole file from one that is still being written.
/// </summary>
internal sealed record PriceFile(int Version, int[] Prices)
{
    public const string Name = "prices.txt";

    private const string Head = "version ";

    public static async Task<PriceFile> ReadAsync(string path, CancellationToken cancellationToken)
    {
        using var reader = new StreamReader(Files.OpenToRead(path));
        string text = await reader.ReadToEndAsync(cancellationToken);
        string[] lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (lines is not [string first, _, .., string last] ||
            !first.StartsWith(Head, StringComparison.Ordinal) ||
            last != $"end of {first}")
        {
            throw new InvalidDataException($"'{path}' is not a whole price list.");
        }

        return new PriceFile(Parse(first[Head.Length..]), Array.ConvertAll(lines[1..^1], Parse));

        int Parse(string number) => int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new InvalidDataException($"'{path}' has '{number}' where a whole number belongs.");
    }

    /// <summary>Writes beside the file and renames, so that the watcher sees one change and a whole file.</summary>
    public void Write(string path)
    {
        string draft = $"{path}.draft";
        File.WriteAllText(draft, $"{Head}{Version}\n{string.Join('\n', Prices)}\nend of {Head}{Version}\n");
        File.Move(draft, path, overwrite: true);
    }
}
