namespace Ownership.Analyzers.Rules;

/// <summary>A place where an owner is passed on under a second name.</summary>
/// <param name="Name">The expression that is passed on.</param>
/// <param name="Kind">The kind of handle.</param>
/// <param name="Verb">What is done with it, such as "stored".</param>
/// <param name="IsCertain">Whether signatures alone show it, so that it may be an error.</param>
internal readonly record struct Copy(SyntaxNode Name, OwnerKind Kind, string Verb, bool IsCertain)
{
    /// <summary>Whether something would dispose a clone.</summary>
    public bool CanClone { get; init; }

    /// <summary>Whether something would dispose it after a move, and nothing needs it under this name again.</summary>
    public bool CanMove { get; init; }
}
