using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>How messages name variables and point to places.</summary>
internal static class Wording
{
    private const int MaxNameLength = 48;

    public static Location Place(this SyntaxNode syntax) =>
        IdentifierOf(syntax)?.GetLocation() ?? Whole(syntax).GetLocation();

    /// <summary>The place of the method's name in a call, which tells one call of a chain from the others.</summary>
    public static Location CalledPlace(this SyntaxNode call) =>
        call is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            ? access.Name.Place()
            : call.Place();

    public static string Name(this SyntaxNode syntax)
    {
        var text = IdentifierOf(syntax)?.Text ?? Whole(syntax).ToString();
        var firstLine = text.Split('\r', '\n')[0];
        return firstLine == text && text.Length <= MaxNameLength
            ? text
            : firstLine.Substring(0, Math.Min(firstLine.Length, MaxNameLength)) + "...";
    }

    public static string Name(this Variable owner) => owner.Symbol is { } symbol ? $"'{symbol.Name}'" : "its owner";

    public static int Line(this SyntaxNode syntax) =>
        syntax.GetLocation().GetMappedLineSpan().StartLinePosition.Line + 1;

    /// <summary>Where an owner ends: "at line 7", or "by the 'using' on line 3".</summary>
    public static string Where(this SyntaxNode end) =>
        end.IsUsingResource() ? $"by the 'using' on line {end.Line()}" : $"at line {end.Line()}";

    // Of a?.Clone(), Roslyn gives only the part after the question mark, and of a query only its last clause.
    private static SyntaxNode Whole(SyntaxNode syntax) =>
        syntax.Parent is ConditionalAccessExpressionSyntax access && access.WhenNotNull == syntax
            ? Whole(access)
            : syntax is QueryClauseSyntax or SelectOrGroupClauseSyntax or OrderingSyntax
                ? syntax.FirstAncestorOrSelf<QueryExpressionSyntax>()!
                : syntax;

    private static SyntaxToken? IdentifierOf(SyntaxNode syntax) => syntax switch
    {
        VariableDeclaratorSyntax declarator => declarator.Identifier,
        PropertyDeclarationSyntax property => property.Identifier,
        ForEachStatementSyntax loop => loop.Identifier,
        TypeSyntax { Parent: ForEachStatementSyntax loop } when loop.Type == syntax => loop.Identifier,
        ParameterSyntax parameter => parameter.Identifier,
        _ => null,
    };
}
