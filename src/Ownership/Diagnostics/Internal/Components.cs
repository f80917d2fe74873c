namespace Ownership.Diagnostics.Internal;

/// <summary>
/// Strongly connected components, by Tarjan's algorithm with a stack of its own in place of recursion.
/// </summary>
internal static class Components
{
    /// <summary>Gives two nodes the same number if each reaches the other. The numbers are node ids.</summary>
    public static int[] Of(ObjectGraph graph, bool throughHandles)
    {
        const int None = -1;
        int[] component = [.. graph.Nodes.Select(_ => None)];
        int[] order = new int[component.Length];
        int[] lowest = new int[component.Length];
        int visited = 0;
        Stack<int> open = new();
        Stack<(GraphNode Node, int NextEdge)> path = new();

        foreach (GraphNode start in graph.Nodes.Where(node => order[node.Id] == 0))
        {
            path.Push((start, 0));
            while (path.Count > 0)
            {
                (GraphNode node, int next) = path.Pop();
                if (next == 0)
                {
                    order[node.Id] = lowest[node.Id] = ++visited;
                    open.Push(node.Id);
                }
                else if (node.Edges[next - 1].To.Id is int last && component[last] == None)
                {
                    lowest[node.Id] = Math.Min(lowest[node.Id], lowest[last]);
                }

                if (next < node.Edges.Count && (throughHandles || node.Kind != NodeKind.Handle))
                {
                    path.Push((node, next + 1));
                    if (order[node.Edges[next].To.Id] == 0)
                    {
                        path.Push((node.Edges[next].To, 0));
                    }
                }
                else if (lowest[node.Id] == order[node.Id])
                {
                    while (component[node.Id] == None)
                    {
                        component[open.Pop()] = node.Id;
                    }
                }
            }
        }

        return component;
    }
}
