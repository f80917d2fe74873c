namespace Ownership.Diagnostics;

/// <summary>The kinds of thing that keep a value alive.</summary>
public enum HandleKind
{
    /// <summary>A <see cref="Unique{T}"/>.</summary>
    Unique,

    /// <summary>A <see cref="Shared{T}"/>, or the share in an <see cref="AtomicShared{T}"/>.</summary>
    Shared,

    /// <summary>A <see cref="Lease{T}"/>.</summary>
    Lease,
}
