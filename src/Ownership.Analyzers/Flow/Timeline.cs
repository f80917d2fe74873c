namespace Ownership.Analyzers.Flow;

/// <summary>Numbers the statements of a graph in order. Only a loop leads back to a lower position.</summary>
internal sealed class Timeline
{
    private readonly int[] _starts;
    private readonly List<int> _loopStarts;
    private readonly Dictionary<int, int> _loopEnds = [];

    public Timeline(ControlFlowGraph graph)
    {
        _starts = new int[graph.Blocks.Length + 1];
        foreach (var block in graph.Blocks)
        {
            _starts[block.Ordinal + 1] = _starts[block.Ordinal] + block.Operations.Length + 1;
        }

        foreach (var block in graph.Blocks)
        {
            NoteLoop(block.ConditionalSuccessor);
            NoteLoop(block.FallThroughSuccessor);
        }

        _loopStarts = [.. _loopEnds.Keys.OrderBy(start => start)];
    }

    public int StartOf(BasicBlock block) => _starts[block.Ordinal];

    /// <summary>Keeps a variable to the end of each loop that uses it and that it was set before.</summary>
    public void ExtendOverLoops(Variable variable)
    {
        if (variable.LastUse < 0)
        {
            return;
        }

        var index = _loopStarts.BinarySearch(variable.FirstUse + 1);
        for (index = index < 0 ? ~index : index; index < _loopStarts.Count; index++)
        {
            if (_loopStarts[index] > variable.LastUse)
            {
                break;
            }

            variable.LastUse = Math.Max(variable.LastUse, _loopEnds[_loopStarts[index]]);
        }
    }

    private void NoteLoop(ControlFlowBranch? branch)
    {
        if (branch?.Destination is not { } head || head.Ordinal > branch.Source.Ordinal)
        {
            return;
        }

        // The way back can lead through finally blocks, which come after the branch.
        var lastBlock = branch.FinallyRegions.LastOrDefault()?.LastBlockOrdinal ?? branch.Source.Ordinal;
        _loopEnds.TryGetValue(StartOf(head), out var end);
        _loopEnds[StartOf(head)] = Math.Max(end, _starts[lastBlock + 1] - 1);
    }
}
