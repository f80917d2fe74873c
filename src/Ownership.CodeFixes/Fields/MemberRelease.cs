using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes.Fields;

/// <summary>Writes the statement that releases what one member holds.</summary>
internal sealed class MemberRelease(ISymbol member, ITypeSymbol type, FieldMend mend)
{
    private static readonly SymbolDisplayFormat NameFormat = new(
        parameterOptions: SymbolDisplayParameterOptions.IncludeName,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers);

    public string Name => member.Name;

    public FieldMend Mend => mend;

    /// <summary>Null if the owners sit too deep for one plain statement.</summary>
    public static MemberRelease? For(ISymbol member, FieldMend mend)
    {
        var type = member.TypeOf();
        var release = type is null || member.Name.Contains('.') ? null : new MemberRelease(member, type, mend);
        return release?.Text(isAsync: false) is null ? null : release;
    }

    public StatementSyntax ToStatement(bool isAsync)
    {
        var statement = SyntaxFactory.ParseStatement(Text(isAsync)!).NormalizeWhitespace(elasticTrivia: true);
        var qualified = statement.DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Where(call => call.GetFirstToken().Text == "global");
        return statement.ReplaceNodes(qualified, (_, call) => call.WithAdditionalAnnotations(Simplifier.Annotation))
            .WithTrailingTrivia(SyntaxFactory.ElasticCarriageReturnLineFeed);
    }

    private string? Text(bool isAsync)
    {
        var name = member.ToDisplayString(NameFormat);
        var mayBeNull = !type.IsValueType && (mend.MayBeNull || MayBeNull(type));
        return Shape.Of(type) switch
        {
            null or { Kind: ShapeKind.Owner } => Dispose(name, type, mayBeNull, isAsync),
            { Kind: ShapeKind.Lazy, Inner: { Kind: ShapeKind.Owner, Type: var value } } =>
                $"if ({(mayBeNull ? $"{name} != null && " : "")}{name}.IsValueCreated) "
                + $"{{ {Dispose($"{name}.Value", value, MayBeNull(value), isAsync)} }}",
            { Kind: ShapeKind.Task, Type.Name: "Task", Inner: { Kind: ShapeKind.Owner, Type: var result } }
                when result.NullableAnnotation != NullableAnnotation.Annotated =>
                Guard(name, mayBeNull, $"global::Ownership.OwnerTasks.DisposeResult({name});"),
            { Kind: ShapeKind.Collection, Type: { IsValueType: false, Name: not "IEnumerable" } } shape =>
                Loop(name, shape, isAsync) is { } loop ? Guard(name, mayBeNull, loop) : null,
            _ => null,
        };
    }

    private string? Loop(string name, Shape collection, bool isAsync)
    {
        var (items, owner) = collection.Inner switch
        {
            { Kind: ShapeKind.Owner } element => (name, element.Type),
            { Type.Name: "KeyValuePair", Parts.Count: 1, Inner.Kind: ShapeKind.Owner } entry
                when entry.Parts[0].Access == ".Value" && Has(type, "Values") => ($"{name}.Values", entry.Inner.Type),
            _ => (null, null),
        };
        if (owner is null)
        {
            return null;
        }

        // A copy, because a release may remove its item from the collection.
        var copy = type is IArrayTypeSymbol ? items
            : items == name && Has(type, "ToArray") ? $"{name}.ToArray()"
            : $"global::System.Linq.Enumerable.ToArray({items})";
        var item = member.Name == "owner" ? "item" : "owner";
        var release = Dispose(item, owner, type is IArrayTypeSymbol || MayBeNull(owner), isAsync);
        return $"foreach (var {item} in {copy}) {{ {release} }}";
    }

    private static string Dispose(string value, ITypeSymbol owner, bool mayBeNull, bool isAsync) =>
        isAsync && Has(owner, "DisposeAsync")
            ? Guard(value, mayBeNull, $"await {value}.DisposeAsync();")
            : $"{value}{(mayBeNull ? "?" : "")}.Dispose();";

    private static string Guard(string value, bool mayBeNull, string statement) =>
        mayBeNull ? $"if ({value} != null) {{ {statement} }}" : statement;

    private static bool MayBeNull(ITypeSymbol type) =>
        !type.IsValueType && type.NullableAnnotation != NullableAnnotation.NotAnnotated;

    private static bool Has(ITypeSymbol type, string member) =>
        type.SelfAndBases()
            .Any(each => each.GetMembers(member).Any(found => found.DeclaredAccessibility == Accessibility.Public));
}
