namespace Ownership.Analyzers.Known;

/// <summary>Where a type must come from for a row to apply to it.</summary>
internal enum Home
{
    /// <summary>This library, or its hosting package.</summary>
    Ours,

    /// <summary>A namespace under <c>System</c> or <c>Microsoft</c>.</summary>
    Framework,

    /// <summary>Any type that can be enumerated, a user's too.</summary>
    Collection,

    Anywhere,
}
