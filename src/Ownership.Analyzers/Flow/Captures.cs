namespace Ownership.Analyzers.Flow;

/// <summary>The temporaries that Roslyn adds to a graph for <c>?:</c>, <c>??</c>, <c>?.</c> and the like.</summary>
internal sealed class Captures
{
    // Null for a temporary that is set in several places.
    private readonly Dictionary<CaptureId, IOperation?> _sources = [];
    private readonly HashSet<CaptureId> _written = [];

    public void Note(IOperation operation)
    {
        if (operation is IFlowCaptureOperation capture)
        {
            _sources[capture.Id] = _sources.ContainsKey(capture.Id) ? null : capture.Value;
        }
        else if (operation is IFlowCaptureReferenceOperation reference && reference.IsWritten())
        {
            _written.Add(reference.Id);
        }
    }

    /// <summary>Whether the temporary stands for the target of an assignment, and not for a value.</summary>
    public bool IsTarget(CaptureId id) => _written.Contains(id);

    /// <summary>What a temporary is set to, if that is done in one place.</summary>
    public IOperation? SourceOf(IOperation operation) =>
        operation is IFlowCaptureReferenceOperation reference && _sources.TryGetValue(reference.Id, out var source)
            ? source?.Unwrap()
            : null;

    /// <summary>Looks through temporaries that merely stand for a variable, a member or <c>this</c>.</summary>
    public IOperation Resolve(IOperation operation)
    {
        operation = operation.Unwrap();
        while (operation is IFlowCaptureReferenceOperation reference
            && _sources.TryGetValue(reference.Id, out var source)
            && source?.Unwrap() is { } place
            && (IsTarget(reference.Id)
                || place is IFlowCaptureReferenceOperation or IInstanceReferenceOperation
                || place.ReferencedSymbol() is not null))
        {
            operation = place;
        }

        return operation;
    }
}
