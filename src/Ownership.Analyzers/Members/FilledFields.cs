using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>Tells when a field must hold a live owner as a method starts, so that overwriting it is a leak.</summary>
internal static class FilledFields
{
    /// <summary>The declaration of a field that may be one. This is the cheap half of the test.</summary>
    public static SyntaxNode? DeclarationOf(ISymbol member, ISymbol function) =>
        function is IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.PropertySet }
        && !function.Name.Contains("Dispos")
        && member is IFieldSymbol { DeclaredAccessibility: Accessibility.Private, IsStatic: false } field
        && field.Type.IsHandle()
            ? field.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            : null;

    /// <summary>Whether this method filled it, or else construction did and only disposal empties it.</summary>
    public static bool IsSure(IFieldSymbol field, SyntaxNode filled, SyntaxNode overwritten)
    {
        if (filled is not VariableDeclaratorSyntax declaration)
        {
            return true;
        }

        var method = MemberAround(overwritten);
        var names = Mentions.NamesIn(field.ContainingType)
            .Where(name => name.Identifier.ValueText == field.Name && MemberAround(name) != method)
            .Where(name => !IsDisposal(MemberAround(name)))
            .ToList();
        return names.Select(ValueFromConstructor).Append(declaration.Initializer?.Value).Any(IsNewOwner)
            && !names.Any(Mentions.MayRelease);
    }

    private static bool IsDisposal(SyntaxNode? member) =>
        member is MethodDeclarationSyntax { Identifier.Text: "Dispose" or "DisposeAsync" };

    private static ExpressionSyntax? ValueFromConstructor(SimpleNameSyntax name) =>
        name.FirstAncestorOrSelf<StatementSyntax>()?.Parent?.Parent is null or ConstructorDeclarationSyntax
        && MemberAround(name) is ConstructorDeclarationSyntax
            ? Mentions.AssignedValue(name)
            : null;

    private static bool IsNewOwner(ExpressionSyntax? value) =>
        value is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or IdentifierNameSyntax
        && !Mentions.IsCallOf(value, "Add");

    private static MemberDeclarationSyntax? MemberAround(SyntaxNode node) =>
        node.FirstAncestorOrSelf<MemberDeclarationSyntax>();
}
