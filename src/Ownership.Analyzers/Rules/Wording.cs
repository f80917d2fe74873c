using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Rules;

/// <summary>How messages name variables and point to places.</summary>
internal static class Wording
{
    private const int MaxNameLength = 48;

    public static Location Place(this SyntaxNode syntax) =>
        IdentifierOf(syntax)?.GetLocation() ?? Whole(syntax).GetLocation();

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

    /// <summary>Where an owner ends: "at line 7", or "by the 'using' at line 3".</summary>
    public static string Where(this SyntaxNode end) =>
        end.IsUsingResource() ? $"by the 'using' at line {end.Line()}" : $"at line {end.Line()}";

    // Of a?.Clone(), Roslyn gives only the part after the question mark.
    private static SyntaxNode Whole(SyntaxNode syntax) =>
        syntax.Parent is ConditionalAccessExpressionSyntax access && access.WhenNotNull == syntax
            ? Whole(access)
            : syntax;

    private static SyntaxToken? IdentifierOf(SyntaxNode syntax) => syntax switch
    {
        VariableDeclaratorSyntax declarator => declarator.Identifier,
        ParameterSyntax parameter => parameter.Identifier,
        _ => null,
    };
}
