using Xunit.Abstractions;
using Xunit.Sdk;

namespace Ownership.PackageTests;

/// <summary>Lets an attribute stand for <c>[Trait("Category", "Extended")]</c>.</summary>
public sealed class ExtendedTrait : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) =>
        [new("Category", "Extended")];
}
