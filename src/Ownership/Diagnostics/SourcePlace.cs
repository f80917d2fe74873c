namespace Ownership.Diagnostics;

/// <summary>A place in the user's code.</summary>
public sealed class SourcePlace
{
    internal static readonly SourcePlace Unknown = new("an unknown place", file: null, line: 0);

    internal SourcePlace(string method, string? file, int line)
    {
        Method = method;
        File = file;
        Line = line;
    }

    /// <summary>The type and method, as the source names them also for lambdas and async methods.</summary>
    public string Method { get; }

    /// <summary>The path of the source file, or null where the program has no debug symbols.</summary>
    public string? File { get; }

    /// <summary>The line, counted from 1, or 0 where the program has no debug symbols.</summary>
    public int Line { get; }

    /// <summary>The method, the file's name and the line, as in <c>Shop.Open (Shop.cs:12)</c>.</summary>
    public override string ToString() =>
        File is null ? Method : $"{Method} ({File.Remove(0, File.LastIndexOfAny(['/', '\\']) + 1)}:{Line})";
}
