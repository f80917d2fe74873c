namespace Ownership.Analyzers.Flow;

/// <summary>The finer points of a <see cref="Value"/>.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>Of a view or an owner: the release does nothing to the value.</summary>
    Inert = 1,

    /// <summary>Of an owner: it was made with a release action.</summary>
    HasAction = 2,

    /// <summary>Of a view or work: it needs the very handle, so that neither a clone nor a move helps it.</summary>
    NeedsHandle = 4,

    /// <summary>Of a wrapper: disposing it disposes the value. Of a member: what it held was disposed.</summary>
    Closes = 8,

    /// <summary>Of work: it may well survive its owner, so an outright <c>Dispose</c> is taken to be meant.</summary>
    Doubtful = 16,

    /// <summary>Of work or a stored view: its owner is the caller's, and may end as soon as the method has.</summary>
    OfCaller = 32,

    /// <summary>Of work: it has been in a race, such as <c>Task.WhenAny</c>.</summary>
    Raced = 64,

    /// <summary>Of a task: it has succeeded.</summary>
    Finished = 128,

    /// <summary>Of a sequence: all its owners exist, whether or not they are asked for.</summary>
    Buffered = 256,

    /// <summary>Of a field: its constructor is still running, so nobody could dispose it after a failure.</summary>
    Unfinished = 512,

    /// <summary>Of an owner: it is no leak when the call is refused for a null argument.</summary>
    Excused = 1024,

    /// <summary>Of an input: it is as the function found it.</summary>
    AtEntry = 2048,
}
