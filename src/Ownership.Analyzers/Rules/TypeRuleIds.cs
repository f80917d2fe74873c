namespace Ownership.Analyzers.Rules;

/// <summary>The ids of the rules on what an <c>[AutoDispose]</c> class holds.</summary>
internal static class TypeRuleIds
{
    public const string SkippedMember = "OWN030";
    public const string LentMember = "OWN031";
    public const string AsyncOnDisposing = "OWN032";
}
