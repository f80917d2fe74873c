namespace Ownership.Diagnostics.Internal;

/// <summary>Finds the cycles of ownership in linear time.</summary>
/// <remarks>
/// A graph can have exponentially many cycles, so this lists one for each edge that leads a depth-first search
/// back onto its own path. Objects that reach each other by plain references count as one, so every cycle that
/// is left passes through a handle.
/// </remarks>
internal static class CycleFinder
{
    public static List<Cycle> Find(ObjectGraph graph)
    {
        int[] group = Components.Of(graph, throughHandles: false);
        ILookup<int, GraphNode> exits = graph.Nodes
            .SelectMany(node => node.Edges, (node, edge) => (From: group[node.Id], edge.To))
            .Where(edge => edge.From != group[edge.To.Id])
            .ToLookup(edge => edge.From, edge => edge.To);

        var isSeen = new bool[group.Length];
        var depthOnPath = new int?[group.Length];
        Stack<(int Group, HandlePath? Handles, IEnumerator<GraphNode> Exits)> path = new();
        HashSet<(HandlePath, int)> found = [];
        List<Cycle> cycles = [];

        foreach (GraphNode start in graph.Nodes.Where(node => !isSeen[group[node.Id]]))
        {
            Enter(start, before: null);
            while (path.Count > 0)
            {
                var top = path.Peek();
                if (!top.Exits.MoveNext())
                {
                    depthOnPath[path.Pop().Group] = null;
                }
                else if (depthOnPath[group[top.Exits.Current.Id]] is int depth)
                {
                    // Two plain routes back pass through the same handles, and are one cycle.
                    if (found.Add((top.Handles!, depth)))
                    {
                        cycles.Add(new Cycle(top.Handles!, top.Handles!.Depth - depth));
                    }
                }
                else if (!isSeen[group[top.Exits.Current.Id]])
                {
                    Enter(top.Exits.Current, top.Handles);
                }
            }
        }

        return cycles;

        void Enter(GraphNode node, HandlePath? before)
        {
            int id = group[node.Id];
            isSeen[id] = true;
            depthOnPath[id] = before?.Depth ?? 0;
            path.Push(
                (id, node.Kind == NodeKind.Handle ? new HandlePath(node, before) : before, exits[id].GetEnumerator()));
        }
    }
}
