namespace Ownership.Analyzers.Known;

/// <summary>
/// What a well-known member is for. Paths follow its <see cref="Effect"/>; this is for the rules that read a type's
/// text, where often nothing but the member's name is known.
/// </summary>
[Flags]
internal enum Role
{
    None = 0,

    /// <summary>Leaves the owners in its receiver as they are.</summary>
    Spares = 1 << 0,

    /// <summary>Tells what another thread can change at any moment.</summary>
    ChangesAlone = 1 << 1,

    /// <summary>Never changes back once it is true.</summary>
    StaysTrue = 1 << 2,

    /// <summary>Passes a task to a callback, which may do anything with its result.</summary>
    Continues = 1 << 4,

    ReadingEnd = 1 << 5,
    WritingEnd = 1 << 6,

    /// <summary>Waits until a channel has an item.</summary>
    WaitsForItem = 1 << 7,

    /// <summary>Takes an item that a channel has already.</summary>
    TakesQueued = 1 << 8,

    /// <summary>Makes a channel that is never full.</summary>
    MakesUnbounded = 1 << 9,

    /// <summary>Makes a sequence stop when a token is cancelled.</summary>
    AddsToken = 1 << 10,

    /// <summary>Returns a sequence that is no query.</summary>
    IsEager = 1 << 11,

    /// <summary>Puts its argument in a scope or a list, which may look after it from then on.</summary>
    Enlists = 1 << 12,

    /// <summary>Keeps a callback, to run when something ends.</summary>
    Defers = 1 << 13,

    /// <summary>Forgets all items at once.</summary>
    Clears = 1 << 14,

    /// <summary>Is given an object or a <c>ref</c> variable, and neither keeps nor changes it.</summary>
    OnlyLooks = 1 << 15,

    /// <summary>Blocks, so that other threads get to change things.</summary>
    Waits = 1 << 16,

    /// <summary>Returns a collection, or a task of one, that holds what its arguments hold.</summary>
    Gathers = 1 << 17,

    /// <summary>Returns what a service container owns.</summary>
    FindsService = 1 << 18,

    /// <summary>Returns its argument as another type.</summary>
    Retypes = 1 << 19,

    /// <summary>Passes its callback what a service container owns.</summary>
    Injects = 1 << 20,

    /// <summary>Returns a copy of its collection that lacks some items.</summary>
    Omits = 1 << 21,

    /// <summary>Passes its argument on to code that may dispose it at any time.</summary>
    Sends = 1 << 22,

    /// <summary>Keeps a callback for as long as the application runs.</summary>
    KeepsCallback = 1 << 23,

    /// <summary>What it takes is only ever a warning, because code that calls it has always built.</summary>
    MakesNoError = 1 << 24,
}
