namespace Ownership.Internal;

/// <summary>A view that has to be stored: a projection, or the one box of a struct that was cast.</summary>
internal sealed class ViewTarget<T>(ControlBlock block, T view, bool isProjection) : ITarget<T>
    where T : notnull
{
    public ControlBlock Block => block;

    public bool IsProjection => isProjection;

    public T Value => view;

    public bool TryRead(out T value)
    {
        value = view;
        return true;
    }

    public ITarget<T> On(ControlBlock renewed) => new ViewTarget<T>(renewed, view, isProjection);
}
