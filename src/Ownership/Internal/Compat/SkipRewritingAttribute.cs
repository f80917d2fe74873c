namespace Microsoft.Coyote.Rewriting;

/// <summary>
/// Has Coyote, which explores the races in the tests, leave a type as it is. Coyote knows the attribute by its name,
/// so the library needs no reference to it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
internal sealed class SkipRewritingAttribute : Attribute;
