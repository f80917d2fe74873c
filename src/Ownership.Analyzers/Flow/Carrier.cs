namespace Ownership.Analyzers.Flow;

/// <summary>The form in which something depends on an owner, or holds owners.</summary>
internal enum Carrier
{
    /// <summary>The value itself, or a span of it.</summary>
    Value,

    /// <summary>A lambda, a lazy query or an iterator.</summary>
    Lambda,

    Task,

    Tuple,

    Collection,

    /// <summary>Any other object, such as a reader of the value.</summary>
    Object,
}
