using System.Diagnostics.CodeAnalysis;

namespace Ownership.Internal;

/// <summary>
/// What a shared handle points at: a count, and the value to show. Handles of one view share a target.
/// </summary>
internal interface ITarget<T>
    where T : notnull
{
    ControlBlock Block { get; }

    bool IsProjection { get; }

    /// <summary>The value, for a caller whose share keeps it there.</summary>
    T Value { get; }

    /// <summary>For a caller with no share. It fails only once the count has ended.</summary>
    bool TryRead([MaybeNullWhen(false)] out T value);

    /// <summary>The same view of the block that replaces this one's.</summary>
    ITarget<T> On(ControlBlock renewed);
}
