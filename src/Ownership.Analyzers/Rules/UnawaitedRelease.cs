namespace Ownership.Analyzers.Rules;

/// <summary>OWN017: a release action starts asynchronous work that nothing can wait for.</summary>
internal static class UnawaitedRelease
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.UnawaitedRelease,
        "A release is not awaited",
        "'{0}' is not awaited, so the release ends before it does; make the lambda async, and await it",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Of(SyntaxNode task) => Diagnostic.Create(Descriptor, task.Place(), task.Name());
}
