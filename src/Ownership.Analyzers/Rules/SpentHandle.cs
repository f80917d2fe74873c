using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>OWN003: a handle or lease is used where it may be moved or disposed.</summary>
internal static class SpentHandle
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.SpentHandle,
        "A spent handle is used",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic Used(SyntaxNode use, OwnerKind kind, Value spent, bool isSure)
    {
        var isShared = kind == OwnerKind.Shared;
        var (verb, mend) = spent.Status switch
        {
            Status.Disposed => ("disposed", isShared ? "use it before that, or keep a Clone()" : "use it before that"),
            Status.Moved => ("moved", isShared ? "use its new owner, or Clone() it instead" : "use its new owner"),
            _ => ("given away", isShared ? "use it before that, or give away a Clone()" : "use it before that"),
        };
        return Create(use, spent.Site, $"{(isSure ? "was" : "may have been")} {verb} {spent.Site.Where()}", mend);
    }

    /// <summary>A task, a lambda or an object goes on using an owner that this method ends.</summary>
    public static Diagnostic Outlived(SyntaxNode user, Value view, SyntaxNode end)
    {
        var isMove = !end.IsUsingResource()
            && end is InvocationExpressionSyntax call
            && call.CalledName().MayDo(Effect.Moves);
        var use = view.Carrier == Carrier.Object ? "be used" : "run";
        var fault = $"can {use} after {view.Link!.Name()} is {(isMove ? "moved" : "disposed")} {end.Where()}";
        return Create(user, end, fault, Mend(user, view.Link!, view.Carrier), MendKey(view));
    }

    /// <summary>It goes on using an owner that the caller is free to end.</summary>
    public static Diagnostic OfCaller(Value view) => Create(
        view.Site,
        null,
        $"can run after this call has returned, but {view.Link!.Name()} is only borrowed until then",
        Mend(view.Site, view.Link!, view.Carrier),
        MendKey(view));

    public static Diagnostic OfHandler(SyntaxNode handler, ISymbol field) => Create(
        handler, null, $"can run after '{field.Name}' is disposed with its object", "remove the handler in Dispose");

    private static string? MendKey(Value view) => view.Carrier == Carrier.Task ? Mends.UseAsync : null;

    private static string Mend(SyntaxNode user, Variable owner, Carrier carrier)
    {
        var isShared = owner.Symbol.TypeOf().OwnerKind() == OwnerKind.Shared;
        var own = isShared ? "a Clone() of its own, made beforehand" : "the owner, with Move()";
        return carrier switch
        {
            Carrier.Task when isShared => $"await it first, start it with UseAsync, or give it {own}",
            Carrier.Task => $"await it first, or give it {own}",
            _ when user.Parent is AssignmentExpressionSyntax { OperatorToken.Text: "+=" } =>
                $"remove the handler first, or give it {own}",
            Carrier.Lambda => $"finish with it first, as ToList() does for a query, or give it {own}",
            _ => $"give it {own}",
        };
    }

    private static Diagnostic Create(
        SyntaxNode use, SyntaxNode? spent, string fault, string mend, string? key = null) =>
        Diagnostic.Create(
            Descriptor, use.Place(), spent is null ? [] : [spent.Place()], Mends.Of(key), use.Name(), fault, mend);
}
