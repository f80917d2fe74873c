namespace Ownership.Diagnostics.Internal;

/// <summary>
/// What both drawing formats show: values, the places of the handles that no value holds, and arrows.
/// </summary>
internal sealed class Picture
{
    private const int LongestName = 60;

    public List<Box> Boxes { get; } = [];

    public List<Arrow> Arrows { get; } = [];

    public static Picture Of(ObjectGraph graph)
    {
        var picture = new Picture();
        int[] component = Components.Of(graph, throughHandles: true);
        HashSet<GraphNode> drawn = [];
        HashSet<int> cyclic = [.. graph.Nodes.Where(IsOnCycle).Select(handle => component[handle.Id])];

        // Values on a cycle go first, so a handle that several values reach is drawn from the one that matters.
        foreach (GraphNode value in graph.Nodes.Where(node => node.Kind == NodeKind.Value)
            .OrderBy(node => !cyclic.Contains(component[node.Id])))
        {
            picture.Boxes.Add(
                new Box(IdOf(value), Caption(value), IsPlace: false, cyclic.Contains(component[value.Id])));
            picture.Arrows.AddRange(
                from found in FieldPaths.From(value, drawn)
                where found.Held.Value is not null
                let isWeak = found.Held.Kind == NodeKind.Weak
                select new Arrow(IdOf(value), IdOf(found.Held.Value!), found.Path, isWeak, IsOnCycle(found.Held)));
        }

        foreach (var place in graph.Audited.Where(handle => !drawn.Contains(handle))
            .GroupBy(h => h.Record!.Place.ToString()))
        {
            string id = $"p{place.First().Id}";
            picture.Boxes.Add(new Box(id, place.Key, IsPlace: true, IsOnCycle: false));
            picture.Arrows.AddRange(
                place.Select(handle => new Arrow(id, IdOf(handle.Value!), $"{handle.Record!.Kind}", false, false)));
        }

        return picture;

        bool IsOnCycle(GraphNode node) =>
            node.Kind == NodeKind.Handle && component[node.Id] == component[node.Value!.Id];
    }

    private static string IdOf(GraphNode value) => $"v{value.Id}";

    private static string Caption(GraphNode value) =>
        value.Name is { } name ? $"{value.TypeName}\n{Shorten(name.Replace("\r\n", "\n"))}" : value.TypeName;

    private static string Shorten(string name) => name.Length <= LongestName
        ? name
        : name.Remove(char.IsLowSurrogate(name[LongestName]) ? LongestName - 1 : LongestName) + "...";

    public sealed record Box(string Id, string Text, bool IsPlace, bool IsOnCycle);

    public sealed record Arrow(string From, string To, string Text, bool IsWeak, bool IsOnCycle);
}
