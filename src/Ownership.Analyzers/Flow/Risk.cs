namespace Ownership.Analyzers.Flow;

/// <summary>How a path may end early.</summary>
internal enum Risk
{
    /// <summary>
    /// An ordinary call. It counts if a <c>catch</c> expects it, and is otherwise worth a suggestion.
    /// </summary>
    Call,

    /// <summary>An <c>await</c>, a <c>yield</c>, or a call whose job is to throw.</summary>
    Pause,

    /// <summary>A wait that gives up on a task that is still running.</summary>
    Timeout,

    /// <summary>A <c>throw</c> that is written out.</summary>
    Throw,
}
