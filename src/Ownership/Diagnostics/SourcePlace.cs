using Ownership.Internal;

namespace Ownership.Diagnostics;

/// <summary>A place in the user's code, and the calls that led there.</summary>
public sealed class SourcePlace
{
    internal static readonly SourcePlace Unknown = new("an unknown place", file: null, line: 0, caller: null);

    private readonly SourcePlace? _caller;

    internal SourcePlace(string method, string? file, int line, SourcePlace? caller)
    {
        Method = method;
        File = file;
        Line = line;
        _caller = caller;
    }

    /// <summary>The type and method, as the source names them also for lambdas and async methods.</summary>
    public string Method { get; }

    /// <summary>The path of the source file, or null where the program has no debug symbols.</summary>
    public string? File { get; }

    /// <summary>The line, counted from 1, or 0 where the program has no debug symbols.</summary>
    public int Line { get; }

    /// <summary>
    /// Up to five of the user's methods that called this one, the nearest first. The list ends at a method that
    /// was resumed after an await, because its callers had left the stack by then.
    /// </summary>
    public IReadOnlyList<SourcePlace> Callers => field ??= _caller is null ? [] : [_caller, .. _caller.Callers];

    /// <summary>The method, the file's name and the line, as in <c>Shop.Open (Shop.cs:12)</c>.</summary>
    public override string ToString() =>
        File is null ? Method : $"{Method} ({File.Remove(0, File.LastIndexOfAny(['/', '\\']) + 1)}:{Line})";

    /// <summary>On one line, for the middle of a sentence.</summary>
    /// <remarks>A dispose asks for it, so no interrupt may fail it. Formatting can wait for a pooled array.</remarks>
    internal string WithCallers() => Interrupts.Outlast(
        static place => place._caller is null
            ? place.ToString()
            : $"{place} [called from {string.Join(", from ", place.Callers)}]",
        this);
}
