namespace Ownership.Analyzers.Symbols;

internal enum OwnerKind
{
    None,
    Unique,
    Shared,
    Lease,

    /// <summary>An <c>AtomicShared</c> or a <c>DisposeScope</c>: it needs disposing, but may have many names.</summary>
    Holder,
}
