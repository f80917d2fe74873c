namespace Ownership.Diagnostics.Internal;

/// <summary>Writes a picture in Graphviz's DOT language.</summary>
internal static class DotWriter
{
    private const string CycleStyle = ", color=\"#c62828\", penwidth=3";

    public static string Write(Picture picture)
    {
        IEnumerable<string> lines =
        [
            "digraph ownership {",
            "    rankdir=LR;",
            "    node [shape=box, fontname=\"sans-serif\"];",
            "    edge [fontname=\"sans-serif\", fontsize=11];",
            .. picture.Boxes.Select(box =>
                $"    {box.Id} [label={Quote(box.Text)}" +
                $"{(box.IsPlace ? ", style=rounded" : box.IsOnCycle ? CycleStyle : "")}];"),
            .. picture.Arrows.Select(arrow =>
                $"    {arrow.From} -> {arrow.To} " +
                $"[label={Quote(arrow.Text)}{(arrow.IsWeak ? ", style=dashed" : arrow.IsOnCycle ? CycleStyle : "")}];"),
            "}",
        ];
        return string.Join("\n", lines) + "\n";
    }

    private static string Quote(string text) => "\"" + string.Concat(text.Select(c => c switch
    {
        '"' or '\\' => $"\\{c}",
        '&' => "&amp;",
        '\n' or '\r' => "\\n",
        _ when char.IsControl(c) => " ",
        _ => c.ToString(),
    })) + "\"";
}
