namespace Ownership.Analyzers.Rules;

/// <summary>OWN031: the generated disposal releases a slot or a collection that belongs to someone else.</summary>
internal static class LentMember
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.LentMember,
        "AutoDispose releases what the class was lent",
        "[AutoDispose] releases what '{0}' holds, but that comes from outside and may still be in use; "
            + "mark '{0}' [Borrowed], or take its contents through a [TakesOwnership] parameter",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Of(ISymbol member) => Diagnostic.Create(Descriptor, member.Locations[0], member.Name);
}
