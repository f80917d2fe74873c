using System.Collections;

namespace Ownership.Diagnostics.Internal;

/// <summary>The handles on a search path, the last first. Paths share their beginnings.</summary>
internal sealed class HandlePath(GraphNode handle, HandlePath? before)
{
    public GraphNode Handle { get; } = handle;

    public HandlePath? Before { get; } = before;

    public int Depth { get; } = (before?.Depth ?? 0) + 1;
}

/// <summary>The tail of a path. It is listed only on demand, since long cycles may overlap many times over.</summary>
internal sealed class Cycle(HandlePath last, int count) : IReadOnlyList<HandleRecord>
{
    public int Count => count;

    /// <summary>Each handle's value holds the next, and the last one's holds the first.</summary>
    public GraphNode[] Handles => field ??= ListHandles();

    public HandleRecord this[int index] => Handles[index].Record!;

    public IEnumerator<HandleRecord> GetEnumerator() => Handles.Select(handle => handle.Record!).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private GraphNode[] ListHandles()
    {
        var handles = new GraphNode[count];
        HandlePath? step = last;
        for (int i = count - 1; i >= 0; i--, step = step.Before)
        {
            handles[i] = step!.Handle;
        }

        return handles;
    }
}
