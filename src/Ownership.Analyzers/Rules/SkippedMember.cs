using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN030: the generated disposal leaves a member alone, and so does <c>OnDisposing</c>.</summary>
internal static class SkippedMember
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.SkippedMember,
        "AutoDispose does not release a member",
        "[AutoDispose] does not release '{0}', because {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Because(ISymbol member, Obstacle obstacle)
    {
        var (reason, mend) = Explain(obstacle);
        mend += ", or mark it [Borrowed] if someone else releases it";
        var severity = obstacle == Obstacle.Resource ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning;
        return Diagnostic.Create(Descriptor, member.Locations[0], severity, null, null, member.Name, reason, mend);
    }

    public static Diagnostic InBaseOf(INamedTypeSymbol type) => Diagnostic.Create(
        Descriptor,
        type.Locations[0],
        type.BaseType!.Name,
        "it is a base class with no Dispose",
        "dispose its handles in OnDisposing");

    public static Diagnostic GivenQuery(SyntaxNode query, string member) => Diagnostic.Create(
        Descriptor, query.CalledPlace(), member, "enumerating this query would run it", "pass its ToList()");

    private static (string Reason, string Mend) Explain(Obstacle obstacle) => obstacle switch
    {
        Obstacle.Query => ("enumerating a query would run it", "store its results with ToList()"),
        Obstacle.ValueTask => ("a ValueTask can be read only once", "store its AsTask()"),
        Obstacle.Promise => ("its result goes to whoever awaits it", "call Task.DisposeResult() on it in OnDisposing"),
        Obstacle.NestedResult => ("the task's result is not itself a handle", "release the result in OnDisposing"),
        Obstacle.NotOwned => (
            "what it holds may come from outside the class",
            "create it in the class, take it with [TakesOwnership], release it in OnDisposing"),
        Obstacle.HandedOut => (
            "other code can take what it holds",
            "keep it private and give out clones, release it in OnDisposing"),
        Obstacle.Read => ("a reader may still want the queued items", "use an OwningChannel, empty it in OnDisposing"),
        Obstacle.Closed => ("OnDisposing disposes it with its items still inside", "take and dispose them first"),
        Obstacle.Generated => ("another generator implements it", "dispose it in OnDisposing"),
        Obstacle.Hidden => ("its type hides the handles in it", "dispose them in OnDisposing"),
        _ => ("it is disposable but not a handle", "keep it in a Unique, dispose it in OnDisposing"),
    };
}
