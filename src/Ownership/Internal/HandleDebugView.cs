namespace Ownership.Internal;

/// <summary>What a debugger shows for a handle. Looking at it changes no count and never throws.</summary>
internal sealed class HandleDebugView(object handle)
{
    private readonly IOwner _owner = (IOwner)handle;

    public object? Value => _owner.BoxedValue;

    public int UseCount => _owner.UseCount;
}
