using Microsoft.Coyote.Rewriting;

namespace Ownership.Internal;

/// <summary>
/// Undoes a write to an <see cref="AsyncLocal{T}"/> by going back to the execution context from before it. Writing the
/// old value would copy all the flow's other values once more.
/// </summary>
[SkipRewriting] // Coyote refuses any use of a context, though all of this stays on the calling thread.
internal readonly struct FlowCheckpoint
{
#if NET
    private readonly ExecutionContext? _before;
    private readonly ExecutionContext? _after;

    private FlowCheckpoint(ExecutionContext? before) => (_before, _after) = (before, ExecutionContext.Capture());

    public static FlowCheckpoint Write<T>(AsyncLocal<T> local, T value)
    {
        ExecutionContext? before = ExecutionContext.Capture();
        local.Value = value;
        return new FlowCheckpoint(before);
    }

    public void Undo<T>(AsyncLocal<T> local, T oldValue)
    {
        // There is no context where flow is suppressed. And what others have written meanwhile has to stay.
        if (_before is not null && ExecutionContext.Capture() == _after)
        {
            ExecutionContext.Restore(_before);
        }
        else
        {
            local.Value = oldValue;
        }
    }
#else
    public static FlowCheckpoint Write<T>(AsyncLocal<T> local, T value)
    {
        local.Value = value;
        return default;
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "It has state on .NET.")]
    public void Undo<T>(AsyncLocal<T> local, T oldValue) => local.Value = oldValue;
#endif
}
