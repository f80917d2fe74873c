namespace Ownership.Analyzers.Known;

/// <summary>What a well-known member does, beyond what its signature says. A member may do several things.</summary>
[Flags]
internal enum Effect : long
{
    None = 0,

    /// <summary>Disposes its receiver.</summary>
    Disposes = 1L << 0,

    /// <summary>Spends the handle, and returns the value's next owner.</summary>
    Moves = 1L << 1,

    /// <summary>Spends the handle, and returns a plain object that the caller must dispose.</summary>
    Unwraps = 1L << 2,

    /// <summary>Spends the handle only if it returns true.</summary>
    TriesToMove = 1L << 3,

    /// <summary>Moves all that a scope holds to a new one.</summary>
    Commits = 1L << 4,

    /// <summary>Starts a count for its first argument.</summary>
    Adopts = 1L << 5,

    /// <summary>Will dispose what its callback returns.</summary>
    AdoptsResult = 1L << 6,

    /// <summary>Disposes what a <c>ref</c> variable holds, and stores the next argument in it.</summary>
    Resets = 1L << 7,

    Swaps = 1L << 8,

    /// <summary>May replace the handle in a <c>ref</c> variable, and returns its value.</summary>
    Unshares = 1L << 9,

    /// <summary>Keeps its argument until the receiver ends, and returns it.</summary>
    Guards = 1L << 10,

    /// <summary>Disposes its argument.</summary>
    DisposesArgument = 1L << 11,

    /// <summary>Returns the receiver's value, as a borrow.</summary>
    ShowsValue = 1L << 12,

    /// <summary>Passes the receiver's value to its callback, as a borrow.</summary>
    LendsValue = 1L << 13,

    /// <summary>Works on a spent handle too.</summary>
    ToleratesSpent = 1L << 14,

    /// <summary>Keeps the argument in a container.</summary>
    Takes = 1L << 15,

    /// <summary>May leave the argument with the caller, and then returns false.</summary>
    MayRefuse = 1L << 16,

    /// <summary>May leave the argument with the caller, when it is cancelled or the container is closed.</summary>
    MayCancel = 1L << 17,

    /// <summary>May keep another value in place of the argument or of its callback's result.</summary>
    MayIgnore = 1L << 18,

    /// <summary>Its result or <c>out</c> argument is the caller's to dispose.</summary>
    Gives = 1L << 19,

    /// <summary>Its result or <c>out</c> argument stays in the container.</summary>
    Lends = 1L << 20,

    /// <summary>Forgets items without disposing them.</summary>
    Drops = 1L << 21,

    /// <summary>Disposes the items of a collection, and removes them.</summary>
    Empties = 1L << 22,

    /// <summary>Puts the items of its source into a second collection.</summary>
    Copies = 1L << 23,

    /// <summary>Tells whether a collection has items.</summary>
    Counts = 1L << 24,

    /// <summary>Looks for an equal item.</summary>
    Searches = 1L << 25,

    /// <summary>Leaves out items, of which it has seen some.</summary>
    Filters = 1L << 26,

    /// <summary>Takes the first items, and never asks for the rest.</summary>
    Picks = 1L << 27,

    /// <summary>Yields its callback's results in place of the items.</summary>
    Maps = 1L << 28,

    /// <summary>Reads all of its source before it yields anything.</summary>
    Buffers = 1L << 29,

    /// <summary>Returns its receiver in another form.</summary>
    Forwards = 1L << 30,

    /// <summary>Blocks until the task has ended, and returns its result if it has one.</summary>
    Joins = 1L << 31,

    /// <summary>Waits for a task, but may give up while that still runs.</summary>
    StopsWaiting = 1L << 32,

    /// <summary>Fails if any task does, and then leaves the results of the others.</summary>
    WaitsForAll = 1L << 33,

    /// <summary>Ends with the first task, and leaves the others.</summary>
    WaitsForAny = 1L << 34,

    /// <summary>Disposes each result that it does not return.</summary>
    Rescues = 1L << 35,

    /// <summary>Tells whether a task has ended.</summary>
    Polls = 1L << 36,

    /// <summary>Returns a finished task of its argument.</summary>
    Completes = 1L << 37,

    /// <summary>Runs its callback once, on another thread.</summary>
    Starts = 1L << 38,

    /// <summary>Runs its callback at any time, until its result is disposed or joined.</summary>
    Registers = 1L << 39,

    /// <summary>Runs its callback for each item.</summary>
    Repeats = 1L << 40,

    /// <summary>Waits for a signal, which work in the background may send as it ends.</summary>
    AwaitsSignal = 1L << 41,

    /// <summary>Lets a task run on, with nobody waiting for it.</summary>
    Abandons = 1L << 42,

    /// <summary>Its result keeps the argument.</summary>
    Wraps = 1L << 43,

    /// <summary>Disposing its result disposes the argument, unless that is to be left open.</summary>
    Closes = 1L << 44,

    /// <summary>The framework will dispose the argument.</summary>
    ClosesLater = 1L << 45,

    /// <summary>Fails only through a bug, so that no path is taken to end here.</summary>
    Quiet = 1L << 46,

    /// <summary>Its job is to throw.</summary>
    Throws = 1L << 47,

    /// <summary>Throws for a null argument. As in the library, a call that is refused for that takes nothing.</summary>
    GuardsNull = 1L << 48,

    /// <summary>Ends the process or fails a test, after which no leak matters.</summary>
    Aborts = 1L << 49,

    /// <summary>Stores the argument in a <c>ref</c> variable, and returns what was there.</summary>
    Exchanges = 1L << 50,

    /// <summary>Calls its callback in order to release something.</summary>
    Releases = 1L << 51,

    /// <summary>May take items out of its container.</summary>
    Removes = 1L << 52,

    /// <summary>May come to nothing, in a way that is not followed.</summary>
    MayDecline = 1L << 53,

    /// <summary>Makes a container that can be told to drop items when it is full.</summary>
    MayEvict = 1L << 54,

    /// <summary>Makes its receiver refuse whatever comes later.</summary>
    Seals = 1L << 55,

    /// <summary>Lends from a container that always keeps its items, wherever that container is.</summary>
    Serves = 1L << 56,

    /// <summary>Returns an enumerator of its receiver, or a sequence of the same items.</summary>
    Enumerates = 1L << 57,

    /// <summary>Tells whether the handle is alive.</summary>
    TellsLife = 1L << 59,

    /// <summary>Tells whether its arguments are one object.</summary>
    Compares = 1L << 60,

    /// <summary>Returns something that equals nothing returned before.</summary>
    MakesUnequal = 1L << 61,

    /// <summary>Replaces an item by what its last callback makes of that.</summary>
    Updates = 1L << 62,
}
