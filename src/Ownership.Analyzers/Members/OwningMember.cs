using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>A field, auto-property or captured constructor parameter that is not borrowed.</summary>
/// <param name="Symbol">The field, the property or the parameter.</param>
/// <param name="Type">Its type.</param>
/// <param name="Shape">Where it holds owners; null if it shows none.</param>
internal readonly record struct OwningMember(ISymbol Symbol, ITypeSymbol Type, Shape? Shape)
{
    public string Name => Symbol.Name;

    /// <summary>The type's own members, in order of declaration.</summary>
    public static IEnumerable<OwningMember> Of(INamedTypeSymbol type)
    {
        foreach (var parameter in type.PrimaryParameters().Where(_ => !type.IsRecord))
        {
            if (parameter.IsMarkedTakesOwnership() && !IsPassedOn(parameter))
            {
                yield return new OwningMember(parameter, parameter.Type, Shapes.Of(parameter.Type));
            }
        }

        foreach (var member in type.GetMembers())
        {
            if (member is IFieldSymbol { IsStatic: false } field
                && field.Type.SpecialType is < SpecialType.System_Boolean or > SpecialType.System_String
                && (field.AssociatedSymbol ?? field) is { Kind: SymbolKind.Property } or { IsImplicitlyDeclared: false }
                && !(field.AssociatedSymbol ?? field).IsBorrowedMember())
            {
                yield return new OwningMember(field.AssociatedSymbol ?? field, field.Type, Shapes.Of(field.Type));
            }
        }
    }

    // A primary constructor's parameter that goes whole into an initializer or to the base class is owned there.
    private static bool IsPassedOn(IParameterSymbol parameter) =>
        parameter.ContainingType.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax().DescendantNodes(IsOutsideMethods))
            .OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == parameter.Name && Mentions.MayRelease(name));

    private static bool IsOutsideMethods(SyntaxNode node) =>
        node is not (BaseMethodDeclarationSyntax or AccessorListSyntax or ArrowExpressionClauseSyntax);
}
