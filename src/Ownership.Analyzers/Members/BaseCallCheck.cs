using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>Reports an override that keeps a base class's disposal from releasing its owners: OWN009.</summary>
internal static class BaseCallCheck
{
    public static IEnumerable<Diagnostic> Run(INamedTypeSymbol type) =>
        !type.BaseType.IsDisposableHolder() ? []
        : from method in type.GetMembers().OfType<IMethodSymbol>()
          where method.IsOverride && method.IsDisposal() && Text.Of(method) is { } body && !MayReachBase(body, type)
          let member = type.BaseType.OwningMembers().FirstOrDefault(owner => IsLeftToBase(owner, method))
          where member is not null
          select UnreleasedField.BaseNotCalled(member, method);

    // A stub that only throws is not meant to be called.
    private static bool MayReachBase(SyntaxNode body, INamedTypeSymbol type) => body.DescendantNodes().Any(node =>
        node is BaseExpressionSyntax or ThrowStatementSyntax or ThrowExpressionSyntax
        || (node is InvocationExpressionSyntax
        {
            Expression: SimpleNameSyntax or MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax },
        } call
            && type.SelfAndBases().Any(each => !each.GetMembers(call.CalledName() ?? "").IsEmpty)));

    private static bool IsLeftToBase(ISymbol member, IMethodSymbol method) =>
        method.OverriddenMethod is { } overridden
        && Text.Of(overridden) is not null
        && Callees.Touches(overridden, member)
        && !Text.Of(method)!.Names(member.Name).Any();
}
