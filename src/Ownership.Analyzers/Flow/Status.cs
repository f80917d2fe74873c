namespace Ownership.Analyzers.Flow;

/// <summary>What is known about a variable on one path. A variable with no status is never reported.</summary>
internal enum Status
{
    /// <summary>An owner that this method must dispose or pass on.</summary>
    Owned,

    /// <summary>An owner that other code has seen, and may or may not have taken.</summary>
    Escaped,

    /// <summary>An owner that a field or a collection now holds. It may still be used.</summary>
    Stored,

    /// <summary>A handle that belongs to the caller, to a container, or to the linked scope.</summary>
    Borrowed,

    /// <summary>A handle that an object's field or property holds.</summary>
    Member,

    /// <summary>A field or a caller's variable that holds an owner, which an assignment would lose.</summary>
    Filled,

    Disposed,

    Moved,

    /// <summary>Passed to a user's <c>[TakesOwnership]</c> parameter, or sent.</summary>
    Given,

    /// <summary>Another name for the linked variable.</summary>
    Alias,

    /// <summary>The old name of an owner that was assigned to the linked variable.</summary>
    Renamed,

    /// <summary>A collection that this method made, and has put no owner in yet.</summary>
    Empty,

    /// <summary>A task, tuple, collection or object with owners in it that this method must see to.</summary>
    Holding,

    /// <summary>A sequence or enumerator that yields new owners.</summary>
    Source,

    /// <summary>The value of the linked handle, or something that needs that value or that handle.</summary>
    View,

    /// <summary>A view that has been returned or stored, and so outlives the method.</summary>
    Outliving,

    /// <summary>A view whose owner has ended.</summary>
    Dangling,

    /// <summary>Work that uses the linked owner, and that nothing has waited for.</summary>
    Running,

    /// <summary>A plain object that an owner will dispose.</summary>
    Adopted,

    /// <summary>A plain object that an owner will pass to a release action.</summary>
    AdoptedWithAction,

    /// <summary>A plain object that its owner has disposed.</summary>
    Released,

    /// <summary>An input with no owner in it, such as a flag or a null. Only a summary cares what it is.</summary>
    Plain,
}
