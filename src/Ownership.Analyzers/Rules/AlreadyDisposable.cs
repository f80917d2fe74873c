namespace Ownership.Analyzers.Rules;

/// <summary>OWN012: the class has a method that the generator would write.</summary>
internal static class AlreadyDisposable
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.AlreadyDisposable,
        "An AutoDispose class already has a Dispose",
        "'{0}' already has '{1}', which [AutoDispose] would generate; "
            + "move its code to 'partial void OnDisposing()', or remove the attribute",
        RuleIds.Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true);

    public static Diagnostic Because(IMethodSymbol own) =>
        Diagnostic.Create(Descriptor, own.Locations[0], own.ContainingType.Name, own.Name);
}
