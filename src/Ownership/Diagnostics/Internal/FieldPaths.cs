namespace Ownership.Diagnostics.Internal;

/// <summary>
/// Names the way from a value to the handles and weaks that it holds, such as <c>Children[2].Next</c>.
/// </summary>
internal static class FieldPaths
{
    private const int LongestShown = 6;

    /// <summary>
    /// The nearest first. What is in <paramref name="seen"/> is passed over, and what is passed is added.
    /// </summary>
    public static IEnumerable<(GraphNode Held, string Path)> From(GraphNode value, HashSet<GraphNode> seen)
    {
        Queue<(GraphNode Node, Trail? Trail)> queue = new([(value, null)]);
        while (queue.Count > 0)
        {
            (GraphNode node, Trail? trail) = queue.Dequeue();
            foreach ((string? step, GraphNode to) in node.Edges.Where(edge => seen.Add(edge.To)))
            {
                Trail? longer = step is null ? trail : new Trail(step, trail);
                if (to.Kind == NodeKind.Plain)
                {
                    queue.Enqueue((to, longer));
                }
                else
                {
                    yield return (to, Write(longer));
                }
            }
        }
    }

    private static string Write(Trail? trail)
    {
        string text = "";
        for (int shown = 0; trail is not null && shown < LongestShown; shown++, trail = trail.Before)
        {
            text = Join(trail.Step, text);
        }

        return trail is null ? text : "..." + text;
    }

    public static string Join(string start, string rest) =>
        rest.Length == 0 || rest[0] is '[' or '.' ? start + rest
        : rest[0] == '(' ? $"{start} {rest}"
        : $"{start}.{rest}";

    private sealed record Trail(string Step, Trail? Before);
}
