namespace Ownership.Diagnostics.Internal;

/// <summary>Turns the names that the compiler makes up back into those that the user wrote.</summary>
internal static class SourceNames
{
    /// <summary><c>Shop.Cart+&lt;Pay&gt;d__3</c> and <c>MoveNext</c> become <c>Cart.Pay</c>.</summary>
    public static string OfMethod(string type, string method)
    {
        string[] parts = type.Split('[')[0].Split('+');
        string generated = Bracketed(method) is not null ? method
            : parts.LastOrDefault(part => Bracketed(part) is not null) ?? method;
        parts[0] = parts[0].Remove(0, parts[0].LastIndexOf('.') + 1);
        IEnumerable<string> types = parts.TakeWhile(part => !part.StartsWith("<>", StringComparison.Ordinal))
            .Where((part, index) => index == 0 || Bracketed(part) is null)
            .Select(part => part.Split('`')[0]);

        string name = Bracketed(generated) ?? generated;
        int local = generated.IndexOf(">g__", StringComparison.Ordinal);
        string localName = local < 0 ? "" : "." + generated.Remove(0, local + 4).Split('|')[0];
        return $"{string.Join(".", types)}.{(name == ".ctor" ? "new" : name)}{localName}";
    }

    /// <summary><c>&lt;Next&gt;k__BackingField</c> becomes <c>Next</c>. Null for the compiler's own plumbing.</summary>
    public static string? OfField(string field) => field.Split('<').Length == 1 ? field : Bracketed(field);

    private static string? Bracketed(string name)
    {
        int end = name.IndexOf('>');
        int start = end < 0 ? -1 : name.LastIndexOf('<', end);
        return start < 0 || end == start + 1 ? null : name.Substring(start + 1, end - start - 1);
    }
}
