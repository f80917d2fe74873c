using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Generator;

/// <summary>Writes the statements that add the owners in one value to <c>__scope</c>.</summary>
/// <param name="output">Where to write.</param>
/// <param name="isWhole">Whether to go beyond owners, collections and tuples.</param>
internal sealed class ShapeWriter(SourceWriter output, bool isWhole)
{
    private const string Collections = "global::System.Collections";
    private const string Tasks = "global::System.Threading.Tasks";

    public void Write(string expression, Shape shape)
    {
        if (!isWhole && !shape.Kind.IsAlwaysReleased())
        {
            return;
        }

        var value = output.NewLocal();
        output.Line($"var {value} = {expression};");
        output.Open(IsPresent(value, shape) is { } test ? $"if ({test})" : $"// {value} is a struct.");
        switch (shape.Kind)
        {
            case ShapeKind.Owner:
                output.Line($"__scope.Add({value});");
                break;
            case ShapeKind.Collection:
                WriteLoop(item => $"foreach ({MemberReads.NameOf(shape.Inner.Type)} {item} in {value})", shape.Inner);
                break;
            case ShapeKind.Channel:
                WriteChannel(value, shape);
                break;
            case ShapeKind.Task:
                WriteTask(value, shape);
                break;
            default:
                foreach (var (access, part) in shape.Parts)
                {
                    Write(value + access, part);
                }

                break;
        }

        output.Close();
    }

    private void WriteLoop(Func<string, string> header, Shape element)
    {
        var item = output.NewLocal();
        output.Open(header(item));
        Write(item, element);
        output.Close();
    }

    private void WriteChannel(string channel, Shape shape)
    {
        var reader = shape.Parts[0].Access;
        if (reader.Length > 0)
        {
            output.Line($"{channel}.Writer.TryComplete();");
        }

        WriteLoop(item => $"while ({channel}{reader}.TryRead(out var {item}))", shape.Inner);
    }

    // Waiting for the task could take for ever, so a result that is not there yet is released when it comes.
    private void WriteTask(string task, Shape shape)
    {
        output.Open($"if ({task}.Status == {Tasks}.TaskStatus.RanToCompletion)");
        Write($"{task}.Result", shape.Inner);
        output.Close();
        output.Block("else", $"global::Ownership.OwnerTasks.DisposeResult({task});");
    }

    private static string? IsPresent(string value, Shape shape) => shape switch
    {
        { Kind: ShapeKind.Lazy } => $"{value} != null && {value}.IsValueCreated",
        { Type.Name: "ImmutableArray" } => $"!{value}.IsDefault",
        { Type.Name: "ArraySegment" } => $"{value}.Array != null",
        { Type.Name: "Nullable" } => $"{value}.HasValue",
        { Type.Name: "IEnumerable" } => $"{value} != null && {IsNoQuery(value, shape)}",
        { Type.IsValueType: true } => null,
        _ => $"(object){value} != null",
    };

    // Iterators and most of LINQ are their own enumerators; the rest of LINQ is known by its namespace.
    private static string IsNoQuery(string value, Shape shape) =>
        $"({value} is {Collections}.Generic.ICollection<{MemberReads.NameOf(shape.Inner.Type)}>"
        + $" || {value} is {Collections}.ICollection"
        + $" || !({value} is {Collections}.IEnumerator || {value}.GetType().Namespace == \"System.Linq\"))";
}
