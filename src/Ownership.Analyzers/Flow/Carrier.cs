namespace Ownership.Analyzers.Flow;

/// <summary>The form in which a view depends on its owner.</summary>
internal enum Carrier
{
    /// <summary>The value itself, or a span of it.</summary>
    Value,

    /// <summary>A lambda or a lazy query that uses the handle.</summary>
    Lambda,

    /// <summary>A task that may still be using the handle.</summary>
    Task,
}
