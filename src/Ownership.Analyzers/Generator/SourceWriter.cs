using System.Text;

namespace Ownership.Analyzers.Generator;

/// <summary>Builds indented source text.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder _text = new();
    private int _locals;

    public int Depth { get; private set; }

    public string NewLocal() => $"__value{++_locals}";

    public void Line(string line = "") => _text.Append(' ', line.Length == 0 ? 0 : Depth * 4).Append(line).Append('\n');

    public void Open(string header)
    {
        Line(header);
        Line("{");
        Depth++;
    }

    public void Close()
    {
        Depth--;
        Line("}");
    }

    public void Block(string header, params string[] lines)
    {
        Open(header);
        foreach (var line in lines)
        {
            Line(line);
        }

        Close();
    }

    public override string ToString() => _text.ToString();
}
