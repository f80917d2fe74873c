using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>A glance at the text of a constructor or factory, to tell whether its object wraps an argument.</summary>
internal static class Wrappers
{
    public static bool Keeps(IParameterSymbol parameter) =>
        parameter.IsRecordMember() || FieldsFilledFrom(parameter).Any() || IsPassedToNewObject(parameter);

    /// <summary>
    /// Whether disposing the object disposes the argument. A flag may be one that says to leave it open.
    /// </summary>
    public static bool Closes(IParameterSymbol parameter) =>
        !parameter.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Any(flag => flag.Type.SpecialType == SpecialType.System_Boolean)
        && parameter.ContainingType.GetMembers().OfType<IMethodSymbol>()
            .Where(Fields.IsDisposal)
            .Select(Text.Of)
            .OfType<SyntaxNode>()
            .SelectMany(body => FieldsFilledFrom(parameter).SelectMany(body.Names))
            .Any(field => field.MemberUsed().MayDo(Effect.Disposes));

    private static IEnumerable<string> FieldsFilledFrom(IParameterSymbol parameter) =>
        parameter.ContainingSymbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            is (ConstructorDeclarationSyntax or TypeDeclarationSyntax) and var declaration
            ? declaration.Names(parameter.Name).Select(name => FieldFilledBy(name, declaration)).OfType<string>()
            : [];

    // It is the name itself for a parameter that a primary constructor captures.
    private static string? FieldFilledBy(SimpleNameSyntax name, SyntaxNode declaration) =>
        (name.Parent as BinaryExpressionSyntax ?? (SyntaxNode)name).Parent switch
        {
            AssignmentExpressionSyntax assignment when assignment.Left != name => assignment.Left.GetLastToken().Text,
            EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property } => property.Identifier.Text,
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax field }
                when field.Parent?.Parent is FieldDeclarationSyntax => field.Identifier.Text,
            ArgumentSyntax { Parent: TupleExpressionSyntax } => name.Identifier.Text,
            _ => declaration is TypeDeclarationSyntax && name.IsInMemberBody() ? name.Identifier.Text : null,
        };

    private static bool IsPassedToNewObject(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: not MethodKind.Constructor } factory
        && Text.Of(factory) is { } body
        && body.Names(parameter.Name).Any(name => name.IsReturned(body)
            && name.Parent is ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax }
                or AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax });
}
