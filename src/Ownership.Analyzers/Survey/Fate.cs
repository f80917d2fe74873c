namespace Ownership.Analyzers.Survey;

/// <summary>What may become of an owner, or of the owners in a container, on any path.</summary>
[Flags]
internal enum Fate
{
    /// <summary>It is only looked at.</summary>
    Read = 0,

    /// <summary>It reaches code that may do anything with it.</summary>
    Unknown = 1,

    Disposed = 2,

    /// <summary>It is moved, or passed to <c>[TakesOwnership]</c>.</summary>
    Moved = 4,

    Returned = 8,

    /// <summary>It is put in a field, or in a container that is not a local.</summary>
    Stored = 16,

    Spent = Disposed | Moved,

    /// <summary>All that only an owner may do.</summary>
    Owned = Spent | Returned | Stored,
}
