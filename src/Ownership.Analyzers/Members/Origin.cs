namespace Ownership.Analyzers.Members;

/// <summary>Where the contents of a member come from.</summary>
[Flags]
internal enum Origin
{
    None = 0,

    /// <summary>A container that the type constructs, whatever goes into it.</summary>
    Built = 1,

    /// <summary>Something new, or taken with <c>[TakesOwnership]</c>.</summary>
    Made = 2,

    /// <summary>It came with no word on who owns it: from another type's method, or a private one's caller.</summary>
    Unknown = 4,

    /// <summary>Another member of the type holds it too, and looks after it.</summary>
    Listed = 8,

    /// <summary>A borrowed handle.</summary>
    Lent = 16,

    /// <summary>A borrowed slot, collection or other object.</summary>
    Injected = 32,

    /// <summary>It came through a local that is used for something else as well.</summary>
    Aliased = 64,

    Own = Built | Made,
    Borrowed = Lent | Injected,
}

internal static class OriginFlags
{
    public static bool HasAny(this Origin origin, Origin flags) => (origin & flags) != 0;
}
