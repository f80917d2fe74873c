namespace Ownership.Analyzers.Flow;

/// <summary>What is known about a variable on one path. A variable with no status is never reported.</summary>
internal enum Status
{
    /// <summary>An owner that this method must dispose or hand over.</summary>
    Owned,

    /// <summary>An owner that other code has seen, and may or may not have taken.</summary>
    Escaped,

    /// <summary>An owner that a field or a collection now holds. It may still be used.</summary>
    HandedOver,

    /// <summary>A handle that belongs to the caller, or to the linked scope.</summary>
    Borrowed,

    /// <summary>A handle that an object's field or property holds.</summary>
    Member,

    /// <summary>A field that this method has put an owner into.</summary>
    Filled,

    Disposed,

    Moved,

    /// <summary>Passed to a user's <c>[TakesOwnership]</c> parameter.</summary>
    Given,

    /// <summary>Another name for the linked variable.</summary>
    Alias,

    /// <summary>A task or tuple, straight from a call, with new owners in it.</summary>
    Packed,

    /// <summary>The same once it is in a local, where it can be read more than once.</summary>
    PackedInLocal,

    /// <summary>The value of the linked handle, or a lambda or task that needs that handle.</summary>
    View,

    /// <summary>A view that has been returned or stored, and so outlives the method.</summary>
    Outliving,

    /// <summary>A view whose owner has ended.</summary>
    Dangling,

    /// <summary>A plain object that an owner will dispose.</summary>
    Adopted,

    /// <summary>A plain object that an owner will pass to a release action.</summary>
    AdoptedWithAction,

    /// <summary>A plain object that its owner has disposed.</summary>
    Released,
}
