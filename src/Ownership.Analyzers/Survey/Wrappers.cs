using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Flow.Steps;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>A glance at the text of another method, to tell whether it keeps or closes an argument.</summary>
internal static class Wrappers
{
    public static bool Keeps(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            ? parameter.IsRecordMember() || FieldsFilledFrom(parameter).Any()
            : IsPassedToNewObject(parameter);

    /// <summary>
    /// Whether disposing the object disposes the argument. A flag may be one that says to leave it open.
    /// </summary>
    public static bool Closes(IParameterSymbol parameter) =>
        !parameter.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Any(flag => flag.Type.SpecialType == SpecialType.System_Boolean)
        && parameter.ContainingType.GetMembers().OfType<IMethodSymbol>()
            .Where(Conventions.IsDisposal)
            .Select(Text.Of)
            .OfType<SyntaxNode>()
            .SelectMany(body => FieldsFilledFrom(parameter).SelectMany(body.Names))
            .Any(field => field.MemberUsed().MayDo(Effect.Disposes));

    /// <summary>
    /// Whether a method that returns nothing puts the argument in a field or a collection of its object.
    /// </summary>
    public static bool Stores(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { ReturnsVoid: true, IsStatic: false } method
        && Text.Of(method)?.Names(parameter.Name).Any(name => name.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Right == name && IsMember(assignment.Left, method),
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.CalledName().MayDo(Effect.Takes)
                && IsMember((call.Expression as MemberAccessExpressionSyntax)?.Expression, method),
            _ => false,
        }) == true;

    /// <summary>Whether a method disposes the argument by a <c>using</c>, of it or of a wrapper.</summary>
    public static bool IsClosedInside(IParameterSymbol parameter) =>
        Text.Of(parameter.ContainingSymbol as IMethodSymbol)?.Names(parameter.Name)
            .Any(name => name.IsUsingResource() || IsClosedByWrapper(name)) == true;

    /// <summary>The names of the members in which a constructor or method keeps its argument.</summary>
    public static IEnumerable<string> FieldsFilledFrom(IParameterSymbol parameter) =>
        parameter.ContainingSymbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            is (BaseMethodDeclarationSyntax or TypeDeclarationSyntax) and var declaration
            ? declaration.Names(parameter.Name).Select(name => FieldFilledBy(name, declaration)).OfType<string>()
            : [];

    private static bool IsMember(SyntaxNode? name, IMethodSymbol method) =>
        name is not null && !method.ContainingType.GetMembers(name.GetLastToken().ValueText).IsEmpty;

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
        Text.Of(parameter.ContainingSymbol as IMethodSymbol) is { } body
        && body.Names(parameter.Name).Any(name => name.IsReturned(body)
            && name.Parent is ArgumentSyntax { Parent.Parent: BaseObjectCreationExpressionSyntax }
                or AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax });

    // As in 'using var reader = new StreamReader(it);', where a flag would say to leave it open.
    private static bool IsClosedByWrapper(SimpleNameSyntax name) =>
        name.Parent?.Parent is ArgumentListSyntax { Parent: ObjectCreationExpressionSyntax wrapper } arguments
        && wrapper.Type.GetLastToken().Text is var type
        && type.MayMake(Effect.Closes)
        && !arguments.Arguments.Any(flag => flag.NameColon is not null
            || KnownMembers.ClosingFlagOf(type).Spares.Equals(flag.Expression.GetLastToken().Value))
        && (wrapper.IsUsingResource() || wrapper.Parent?.Parent?.IsUsingResource() == true);
}
