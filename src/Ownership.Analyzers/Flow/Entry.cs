using Ownership.Analyzers.Known;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

/// <summary>What a function's parameters, fields and captured variables hold as it starts.</summary>
internal static class Entry
{
    public static State StateOf(Function function)
    {
        var state = default(State);
        foreach (var variable in function.Variables.Named)
        {
            var value = variable.Symbol switch
            {
                IParameterSymbol parameter => OfParameter(parameter, function),
                ILocalSymbol local => OfCaptured(local, function),
                var member => OfMember(member!, function.Symbol),
            };
            state = value is null ? state : state.With(variable, value);
        }

        return state;
    }

    /// <summary>A new owner is this path's concern, unless a closure may release it out of sight.</summary>
    public static Status StatusOfNewOwner(ISymbol? name, Body body) =>
        name is not null && body.IsCaptured(name) && body.Closures.MayRelease(name) ? Status.Escaped : Status.Owned;

    private static Value? OfParameter(IParameterSymbol parameter, Function function)
    {
        if (parameter.RefKind is RefKind.Ref or RefKind.Out
            || parameter.Type.SpecialType != SpecialType.None
            || parameter.DeclaringSyntaxReferences.FirstOrDefault() is not { } site)
        {
            return null;
        }

        var isOwn = parameter.ContainingSymbol.Is(function.Symbol);
        var isOfLambda = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction };
        if (!parameter.Type.IsHandle())
        {
            return isOwn && isOfLambda && parameter.Type.IsDisposable()
                && function.Body.Closures.CalleeOf(function.Symbol)?.Does(Effect.LendsValue) == true
                ? new Value(Status.View, site.GetSyntax()) { IsInferred = true }
                : null;
        }

        if (parameter.TakesOwnership())
        {
            return isOwn && !function.Symbol.IsPrimaryConstructor()
                ? new Value(StatusOfNewOwner(parameter, function.Body), site.GetSyntax()) { Traits = Traits.Excused }
                : null;
        }

        if (isOwn && isOfLambda && function.Body.Closures.CalleeOf(function.Symbol)?.Has(Role.Injects) == true)
        {
            return new Value(Status.Borrowed, function.Symbol.Declaration()) { IsInferred = true };
        }

        // A lambda's parameters are its delegate's, and a captured one may hold anything by the time it is used.
        var isUnknown = isOfLambda || (!isOwn && function.Body.IsReassigned(parameter));
        return !isUnknown && parameter.Borrows() ? new Value(Status.Borrowed, site.GetSyntax()) : null;
    }

    private static Value? OfCaptured(ILocalSymbol local, Function function) =>
        function.Body.IsCaptured(local) && function.Body.Closures.IsLeftTo(function.Symbol, local)
            ? new Value(StatusOfNewOwner(local, function.Body), local.Declaration()) { IsInferred = true }
            : null;

    private static Value? OfMember(ISymbol member, ISymbol function)
    {
        if (function is IMethodSymbol { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: false })
        {
            var (_, site) = Fields.Initialized(function.ContainingType).FirstOrDefault(each => each.Member.Is(member));
            return site is null ? null : new Value(Status.Filled, site) { Traits = Traits.Unfinished | Traits.Excused };
        }

        return Fields.DeclarationOf(member, function) is { } declaration && !member.IsBorrowedMember()
            ? new Value(Status.Filled, declaration)
            : null;
    }
}
