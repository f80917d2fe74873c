namespace Ownership.Analyzers.Rules;

/// <summary>OWN032: the generated disposal does not wait for asynchronous clean-up.</summary>
internal static class AsyncOnDisposing
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.AsyncOnDisposing,
        "OnDisposing is asynchronous",
        "'{0}' {1}; give the work to Defer on a DisposeScope that is the class's last field",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic NotAwaited(IMethodSymbol method) => Diagnostic.Create(
        Descriptor, method.Locations[0], method.Name, "is not awaited, so handles are released while it still runs");

    public static Diagnostic NotCalled(IMethodSymbol method) =>
        Diagnostic.Create(Descriptor, method.Locations[0], method.Name, "is never called by [AutoDispose]");
}
