using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>Writes the readable form of a report. Long lists of cycles and long cycles are cut short.</summary>
internal static class ReportWriter
{
    private const int MostCyclesShown = 20;
    private const int MostEdgesShown = 10;

    private static readonly string[] s_backwardWords = ["parent", "owner", "prev", "back"];

    /// <summary>The cycles are null if they were not searched.</summary>
    public static string Write(IReadOnlyList<HandleRecord> handles, IReadOnlyList<Cycle>? cycles)
    {
        if (handles.Count == 0)
        {
            return "No live handles.";
        }

        List<string> lines = [$"{Count(handles.Count, "live handle")}:"];
        foreach (var place in handles.GroupBy(handle => (handle.Place.Method, handle.Place.File, handle.Place.Line)))
        {
            lines.Add($"  made at {place.First().Place}");
            lines.AddRange(place.GroupBy(handle => handle.Place.WithCallers()).SelectMany(DescribeRoute));
        }

        if (cycles is null)
        {
            lines.Add("Cycles were not searched: this program was trimmed of the reflection data that it takes.");
        }
        else if (cycles.Count > 0)
        {
            lines.Add($"{Count(cycles.Count, "cycle")}:");
            lines.AddRange(cycles.Take(MostCyclesShown).SelectMany(Describe));
            if (cycles.Count > MostCyclesShown)
            {
                lines.Add($"  and {cycles.Count - MostCyclesShown} more.");
            }
        }

        return string.Join(Environment.NewLine, lines);
    }

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static IEnumerable<string> DescribeRoute(IEnumerable<HandleRecord> handles) =>
    [
        .. handles.GroupBy(handle => (handle.TypeName, handle.UseCount))
            .Select(alike => $"    {alike.Count()} x {alike.Key.TypeName}, use count {alike.Key.UseCount}"),
        .. handles.First().Place.Callers.Select(caller => $"      called from {caller}"),
    ];

    private static IEnumerable<string> Describe(Cycle cycle)
    {
        // The newest handle is the one that closed the cycle, so the path is turned to end with it.
        GraphNode[] handles = cycle.Handles;
        int newest = Array.IndexOf(handles, handles.OrderBy(EaseOfMending).ThenBy(handle => handle.Id).Last());
        int shown = Math.Min(handles.Length, MostEdgesShown);
        var edges = Enumerable.Range(newest + handles.Length - shown + 1, shown)
            .Select(i => (Handle: handles[i % handles.Length], Holder: handles[(i - 1) % handles.Length].Value!))
            .Select(edge => (edge.Handle, Name: NameEdge(edge.Holder, edge.Handle)))
            .ToList();

        string end = handles[newest].Value!.TypeName;
        string skipped = handles.Length > shown ? $"{end} -> ({handles.Length - shown} more) -> " : "";
        yield return $"  {skipped}{string.Join(" -> ", edges.Select(edge => edge.Name))} -> {end}";

        var weakest = edges.OrderBy(edge => EaseOfMending(edge.Handle)).ThenBy(edge => PointsBack(edge.Name)).Last();
        yield return weakest.Handle switch
        {
            { Keeper: { } keeper } =>
                $"    {weakest.Name} is an owner inside the {keeper}. Dispose that from outside the cycle, and " +
                "mark the reference to it [Borrowed].",
            { Record: { Kind: HandleKind.Shared } record } =>
                $"    Make {weakest.Name} a Weak<{Names.Of(record.ValueType)}>.",
            _ => $"    Make {weakest.Name} a plain reference, or share its value and make it a Weak.",
        };
    }

    private static int EaseOfMending(GraphNode handle) =>
        handle.IsParentShare ? 0 : handle.Keeper is not null ? 1 : handle.Record!.Kind != HandleKind.Shared ? 2 : 3;

    private static bool PointsBack(string edge)
    {
        string path = edge.Remove(0, edge.IndexOf('.') + 1).ToLowerInvariant();
        return s_backwardWords.Any(path.Contains);
    }

    private static string NameEdge(GraphNode holder, GraphNode handle) =>
        FieldPaths.Join(holder.TypeName, FieldPaths.From(holder, seen: []).First(found => found.Held == handle).Path);
}
