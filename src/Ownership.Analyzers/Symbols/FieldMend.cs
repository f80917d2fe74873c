using System.Collections.Immutable;
using System.Globalization;

namespace Ownership.Analyzers.Symbols;

/// <summary>What OWN009 tells its code fix. A diagnostic without one has no safe mechanical mend.</summary>
/// <param name="methods">Where the methods to extend start in the member's file; none to add a Dispose.</param>
/// <param name="mayBeNull">Whether the member may be null when it is released, whatever its type says.</param>
internal sealed class FieldMend(IReadOnlyList<int> methods, bool mayBeNull)
{
    public IReadOnlyList<int> Methods => methods;

    public bool MayBeNull => mayBeNull;

    public static FieldMend? From(Diagnostic diagnostic) =>
        diagnostic.Properties.TryGetValue(nameof(Methods), out var starts)
            ? new FieldMend(
                [.. starts!.Split([' '], StringSplitOptions.RemoveEmptyEntries).Select(Parse)],
                diagnostic.Properties[nameof(MayBeNull)] == bool.TrueString)
            : null;

    public ImmutableDictionary<string, string?> ToProperties() => ImmutableDictionary<string, string?>.Empty
        .Add(nameof(Methods), string.Join(" ", methods))
        .Add(nameof(MayBeNull), mayBeNull.ToString());

    private static int Parse(string start) => int.Parse(start, CultureInfo.InvariantCulture);
}
