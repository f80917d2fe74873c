namespace Ownership.Analyzers.Rules;

/// <summary>OWN005: an owned value is disposed behind its owner's back.</summary>
internal static class DisposedValue
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        RuleIds.DisposedValue,
        "A value is disposed behind its owner's back",
        "'{0}' {1}; {2}",
        RuleIds.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public static Diagnostic OfHandle(SyntaxNode value) => Diagnostic.Create(
        Descriptor,
        value.Place(),
        value.Name(),
        "is disposed here, but its handle will release it too",
        "dispose the handle instead");

    public static Diagnostic OfAdopted(SyntaxNode name, SyntaxNode adoption) => Diagnostic.Create(
        Descriptor,
        name.Place(),
        [adoption.Place()],
        name.Name(),
        $"is disposed here, but it was given an owner at line {adoption.Line()}",
        "leave its release to that owner, or take it back with Detach()");

    public static Diagnostic OfService(SyntaxNode service) => Diagnostic.Create(
        Descriptor,
        service.Place(),
        service.Name(),
        "is given an owner here, but its service container will dispose it too",
        "register a handle and Clone() that, or pass a release action that does nothing");

    public static Diagnostic ByWrapper(SyntaxNode wrapper) => Diagnostic.Create(
        Descriptor,
        wrapper.Place(),
        Mends.Of(Mends.LeaveOpen),
        wrapper.Name(),
        "closes a value that its handle still owns",
        KnownMembers.ClosingFlagOf((wrapper as ObjectCreationExpressionSyntax)?.Type.GetLastToken().Text) switch
        {
            _ when wrapper is ObjectCreationExpressionSyntax { Type: var type }
                && !type.GetLastToken().Text.MayMake(Effect.Wraps) => "have it leave the value open",
            (var flag, Spares: true) => $"pass '{flag}: true', or give it a stream from MoveToStream()",
            (var flag, _) => $"pass '{flag}: false'",
        });

    public static Diagnostic ByCallee(SyntaxNode value, IMethodSymbol callee) => Diagnostic.Create(
        Descriptor,
        value.Place(),
        Mends.Of(callee.Does(Effect.ClosesLater) ? Mends.MoveToStream : null),
        value.Name(),
        $"will be disposed by {callee.Name}, but its handle still owns it",
        callee.Does(Effect.ClosesLater) ? "pass a stream from MoveToStream() instead"
            : !callee.Does(Effect.AdoptsResult) ? "have it leave the value open"
            : callee.IsFromLibrary() ? "return a new object, or use Project for a part of the value"
            : "register the handle instead, or use AddReloadable");
}
