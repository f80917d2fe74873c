namespace Ownership.Analyzers.Symbols;

internal enum OwnerKind
{
    None,
    Unique,
    Shared,
    Lease,

    /// <summary>A slot, scope, channel or cache of this library: it needs disposing, but may have many names.</summary>
    Holder,
}
