namespace Ownership.Internal;

/// <summary>A handle or control block, seen without its type argument by debuggers and diagnostics.</summary>
internal interface IOwner
{
    /// <summary>Zero once it owns nothing.</summary>
    int UseCount { get; }

    /// <summary>What stands for the value and all its owners: the control block, or the Unique itself.</summary>
    IOwner? Root { get; }

    /// <summary>What it shows, which for a projection is a part; null once it owns nothing.</summary>
    object? BoxedValue { get; }
}
