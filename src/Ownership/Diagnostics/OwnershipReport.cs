using Ownership.Diagnostics.Internal;
using Ownership.Internal;

namespace Ownership.Diagnostics;

/// <summary>The live handles of an audit at one moment. It keeps none of them, and no value, reachable.</summary>
public sealed class OwnershipReport
{
    private readonly ObjectGraph _graph;
    private readonly IReadOnlyList<Cycle> _cycles;

    internal OwnershipReport(IEnumerable<(AuditTracker Tracker, IOwner Owner)> live)
    {
        WereCyclesSearched = FieldAccess.IsAvailable;
        _graph = GraphBuilder.Build(live, readFields: WereCyclesSearched);
        _cycles = CycleFinder.Find(_graph);
        LiveHandles = [.. _graph.Audited.Select(handle => handle.Record!)];
    }

    /// <summary>The handles and leases that were alive, the oldest first.</summary>
    public IReadOnlyList<HandleRecord> LiveHandles { get; }

    /// <summary>The cycles of ownership. Each is a list of handles, where each one's value holds the next.</summary>
    public IReadOnlyList<IReadOnlyList<HandleRecord>> Cycles => _cycles;

    /// <summary>False under Native AOT, where fields cannot be read and <see cref="Cycles"/> is always empty.</summary>
    public bool WereCyclesSearched { get; }

    /// <summary>Draws the graph as a Mermaid flowchart: owners solid, weaks dashed, cycles thick and red.</summary>
    public string ToMermaid() => MermaidWriter.Write(Picture.Of(_graph));

    /// <summary>Draws the graph in Graphviz's DOT language: owners solid, weaks dashed, cycles thick and red.</summary>
    public string ToDot() => DotWriter.Write(Picture.Of(_graph));

    /// <summary>
    /// The readable report: handles grouped by the place that made them and its callers, then each cycle and its mend.
    /// </summary>
    public override string ToString() => ReportWriter.Write(LiveHandles, WereCyclesSearched ? _cycles : null);
}
