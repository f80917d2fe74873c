using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Members;

/// <summary>A field, auto-property or captured constructor parameter that holds owners and is not borrowed.</summary>
internal readonly record struct OwningMember(ISymbol Symbol, ITypeSymbol Type)
{
    private const int MaxNesting = 4;

    /// <summary>The type's own owning members, in order of declaration.</summary>
    public static IEnumerable<OwningMember> Of(INamedTypeSymbol type)
    {
        foreach (var parameter in type.PrimaryParameters().Where(_ => !type.IsRecord))
        {
            if (parameter.Type.IsOwner() && parameter.IsMarkedTakesOwnership() && !IsPassedOn(parameter))
            {
                yield return new OwningMember(parameter, parameter.Type);
            }
        }

        foreach (var member in type.GetMembers())
        {
            if (member is IFieldSymbol { IsStatic: false } field
                && (field.AssociatedSymbol ?? field) is { Kind: SymbolKind.Property } or { IsImplicitlyDeclared: false }
                && OwnersIn(field.Type).Any()
                && !(field.AssociatedSymbol ?? field).IsBorrowedMember())
            {
                yield return new OwningMember(field.AssociatedSymbol ?? field, field.Type);
            }
        }
    }

    /// <summary>The owner types that a value of this type is, or holds as a collection, pair or tuple.</summary>
    public static IEnumerable<ITypeSymbol> OwnersIn(ITypeSymbol type, int depth = 0)
    {
        if (type.IsOwner())
        {
            return [type];
        }

        if (depth == MaxNesting || !MayHoldOwner(type))
        {
            return [];
        }

        return type.ElementType() is { } element
            ? OwnersIn(element, depth + 1)
            : PartsOf(type).SelectMany(part => OwnersIn(part.Type, depth + 1));
    }

    /// <summary>The named parts of a tuple or of a dictionary's entry.</summary>
    public static IEnumerable<(string Name, ITypeSymbol Type)> PartsOf(ITypeSymbol type) => type switch
    {
        INamedTypeSymbol { IsTupleType: true } tuple =>
            tuple.TupleElements.Select((element, i) => ($"Item{i + 1}", element.Type)),
        INamedTypeSymbol { Name: "KeyValuePair", Arity: 2 } pair =>
            [("Key", pair.TypeArguments[0]), ("Value", pair.TypeArguments[1])],
        _ => [],
    };

    // Rules out most types without loading their interfaces, which is what costs.
    private static bool MayHoldOwner(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => MayHoldOwner(array.ElementType),
        INamedTypeSymbol named => !named.IsUnderSystem() || named.TypeArguments.Any(MayHoldOwner),
        _ => false,
    };

    // A primary constructor's parameter that goes whole into an initializer or to the base class is owned there.
    private static bool IsPassedOn(IParameterSymbol parameter) =>
        parameter.ContainingType.DeclaringSyntaxReferences
            .SelectMany(part => part.GetSyntax().DescendantNodes(IsOutsideMethods))
            .OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == parameter.Name && Mentions.MayRelease(name));

    private static bool IsOutsideMethods(SyntaxNode node) =>
        node is not (BaseMethodDeclarationSyntax or AccessorListSyntax or ArrowExpressionClauseSyntax);
}
