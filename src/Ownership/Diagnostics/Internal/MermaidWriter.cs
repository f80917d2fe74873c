namespace Ownership.Diagnostics.Internal;

/// <summary>Writes a picture as a Mermaid flowchart.</summary>
internal static class MermaidWriter
{
    private const string CycleStyle = "stroke:#c62828,stroke-width:3px";

    public static string Write(Picture picture)
    {
        List<string> lines = ["flowchart LR"];
        foreach (Picture.Box box in picture.Boxes)
        {
            string text = Quote(box.Text);
            lines.Add(
                box.IsPlace ? $"    {box.Id}([{text}])" : $"    {box.Id}[{text}]{(box.IsOnCycle ? ":::cycle" : "")}");
        }

        foreach (Picture.Arrow arrow in picture.Arrows)
        {
            string line = arrow.IsWeak ? "-.->" : arrow.IsOnCycle ? "==>" : "-->";
            lines.Add($"    {arrow.From} {line}{(arrow.Text.Length == 0 ? "" : $"|{Quote(arrow.Text)}|")} {arrow.To}");
        }

        int[] onCycle = [.. Enumerable.Range(0, picture.Arrows.Count).Where(i => picture.Arrows[i].IsOnCycle)];
        if (onCycle.Length > 0)
        {
            lines.Add($"    classDef cycle {CycleStyle}");
            lines.Add($"    linkStyle {string.Join(",", onCycle)} {CycleStyle}");
        }

        return string.Join("\n", lines) + "\n";
    }

    // Mermaid reads HTML, Markdown and its own syntax inside quotes, so all but harmless characters become codes.
    private static string Quote(string text) => "\"" + string.Concat(text.Select(c => c switch
    {
        '\n' or '\r' or '\u2028' or '\u2029' => "<br/>",
        '$' => "#36;#8203;", // Even as codes, two side by side begin a formula.
        _ when char.IsControl(c) => " ",
        _ when c > 127 || char.IsLetterOrDigit(c) || c is ' ' or '.' or ',' or '(' or ')' => c.ToString(),
        _ => $"#{(int)c};",
    })) + "\"";
}
