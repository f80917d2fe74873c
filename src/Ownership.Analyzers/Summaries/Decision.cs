using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>A test that a path has passed.</summary>
/// <param name="Site">The condition, or the <c>catch</c>.</param>
/// <param name="Outcome">Which way it went.</param>
/// <param name="Subject">The member or parameter that was tested as the function found it, if that is all.</param>
/// <param name="Fact">What that must have been. Null for a test of whether a collection has items.</param>
internal sealed record Decision(SyntaxNode? Site, bool Outcome, ISymbol? Subject = null, Fact? Fact = null)
{
    /// <summary>Stands for tests that were not kept.</summary>
    public static readonly Decision Lost = new(null, false);
}
