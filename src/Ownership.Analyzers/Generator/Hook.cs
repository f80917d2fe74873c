namespace Ownership.Analyzers.Generator;

/// <summary>A disposal method of a base class.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="Access">The modifiers that an override must repeat.</param>
/// <param name="TakesFlag">Whether it is <c>Dispose(bool)</c>.</param>
internal sealed record Hook(string Name, string Access, bool TakesFlag)
{
    public bool IsOverridable { get; init; } = true;

    public bool IsAbstract { get; init; }

    /// <summary>The method that is generated for a class with nothing to override.</summary>
    public static Hook Public(bool isAsync) => new(isAsync ? "DisposeAsync" : "Dispose", "public", false);
}
