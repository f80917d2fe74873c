namespace Ownership.Analyzers.Summaries;

/// <summary>
/// What a function may do, on some path, to a parameter, a captured variable or a member of its type.
/// </summary>
[Flags]
internal enum Deeds
{
    None = 0,
    Named = 1,

    /// <summary>It needs the member's owner to be alive, whatever the path.</summary>
    Used = 2,

    /// <summary>It needs it after it has returned its task or sequence.</summary>
    UsedLater = 4,

    Cloned = 8,

    /// <summary>It leaves its object with a borrow of it.</summary>
    Kept = 16,

    /// <summary>It stores the handle as if it owned it.</summary>
    Stored = 32,

    /// <summary>It may fail, and then not have taken the owner.</summary>
    LeftOnFailure = 64,

    /// <summary>It may end while the task still runs.</summary>
    GivenUpOn = 128,

    /// <summary>It calls the delegate before it returns.</summary>
    Invoked = 256,

    InvokedAgain = 512,
    Written = 1024,

    /// <summary>It puts something new in the member.</summary>
    Filled = 2048,

    /// <summary>It disposes what the member held, or passes that to code that may.</summary>
    Released = 4096,

    /// <summary>It takes items out of the collection, or replaces them.</summary>
    Shrunk = 8192,

    /// <summary>It puts new owners in the collection.</summary>
    Stocked = 16384,
}
