using Ownership.Internal;

namespace Ownership.Diagnostics;

/// <summary>
/// What was known of one handle or lease at one moment. It keeps neither the handle nor the value reachable.
/// </summary>
public sealed class HandleRecord
{
    internal HandleRecord(Type handleType, int useCount, SourcePlace place)
    {
        Type definition = handleType.GetGenericTypeDefinition();
        Kind = definition == typeof(Unique<>) ? HandleKind.Unique
            : definition == typeof(Shared<>) ? HandleKind.Shared
            : HandleKind.Lease;
        ValueType = handleType.GetGenericArguments()[0];
        UseCount = useCount;
        Place = place;
    }

    /// <summary>The handle's type argument.</summary>
    public Type ValueType { get; }

    /// <summary>The kind of handle.</summary>
    public HandleKind Kind { get; }

    /// <summary>The value's use count: at the snapshot, or for the leak monitor when the handle was made.</summary>
    public int UseCount { get; }

    /// <summary>Where this very handle was made: the create, clone, move, lock or lease.</summary>
    public SourcePlace Place { get; }

    internal string TypeName => $"{Kind}<{Names.Of(ValueType)}>";

    /// <summary>The handle's type, its use count, and where it was made with the callers.</summary>
    public override string ToString() => $"{TypeName}, use count {UseCount}, made at {Place.WithCallers()}";
}
