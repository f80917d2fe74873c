namespace Ownership.Analyzers.Members;

/// <summary>Why generated code does not release all that a member holds. OWN030 has the words for each.</summary>
internal enum Obstacle
{
    None,
    Query,
    ValueTask,
    Promise,
    NestedResult,
    NotOwned,
    HandedOut,
    Read,
    Closed,
    Generated,
    Hidden,
    Child,
    Resource,
}
