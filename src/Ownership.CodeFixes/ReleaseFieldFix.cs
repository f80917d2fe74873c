using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Releases an owning member in its type's <c>Dispose</c>, which is added if there is none.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ReleaseFieldFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.UnreleasedField);

    private protected override string Title => "Release it in Dispose";

    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model)
    {
        var node = NodeAt(diagnostic.Location, model);
        var declaration = node.FirstAncestorOrSelf<TypeDeclarationSyntax>();
        if (declaration is null || model.GetDeclaredSymbol(declaration) is not { } type || Release(node, model) is null)
        {
            return null;
        }

        // A Dispose that is inherited, or in another file, is not this fix's to rearrange.
        var hasDispose = type.IsDisposable() || type.GetMembers("Dispose").Any();
        return FindDispose(declaration) ?? (hasDispose ? null : (SyntaxNode)declaration);
    }

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults)
    {
        var model = editor.SemanticModel;
        var releases = faults
            .OrderByDescending(diagnostic => diagnostic.Location.SourceSpan.Start)
            .Select(diagnostic => SyntaxFactory.ParseStatement(Release(NodeAt(diagnostic.Location, model), model)!))
            .Select(statement => statement.NormalizeWhitespace(elasticTrivia: true))
            .Select(statement => statement.WithTrailingTrivia(SyntaxFactory.ElasticCarriageReturnLineFeed))
            .ToList();
        editor.ReplaceNode(target, (current, _) => current is MethodDeclarationSyntax dispose
            ? WithReleases(dispose, releases)
            : WithDispose((TypeDeclarationSyntax)current, releases));
    }

    private static MethodDeclarationSyntax? FindDispose(TypeDeclarationSyntax type) =>
        type.Members.OfType<MethodDeclarationSyntax>()
            .Where(method => method.Identifier.ValueText == "Dispose")
            .Where(method => method.Body is not null || method.ExpressionBody is not null)
            .OrderByDescending(method => method.ParameterList.Parameters.Count)
            .FirstOrDefault();

    private static string? Release(SyntaxNode declaration, SemanticModel model)
    {
        var member = model.GetDeclaredSymbol(declaration);
        var type = (member as IFieldSymbol)?.Type
            ?? (member as IPropertySymbol)?.Type
            ?? (member as IParameterSymbol)?.Type;
        var name = member?.ToDisplayString(new SymbolDisplayFormat(
            parameterOptions: SymbolDisplayParameterOptions.IncludeName,
            miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers));
        if (type.IsOwner())
        {
            return $"{name}{NullGuard(type!)}.Dispose();";
        }

        var element = type?.ElementType();
        var value = element is INamedTypeSymbol { Name: "KeyValuePair" } pair ? pair.TypeArguments[1] : null;
        if (!(value ?? element).IsOwner() || type!.NullableAnnotation == NullableAnnotation.Annotated)
        {
            return null;
        }

        var owners = value is null ? name : $"{name}.Values";
        return $"foreach (var owner in {owners}) {{ owner{NullGuard(value ?? element!)}.Dispose(); }}";
    }

    private static string NullGuard(ITypeSymbol type) =>
        type.IsValueType || type.NullableAnnotation == NullableAnnotation.NotAnnotated ? "" : "?";

    private static MethodDeclarationSyntax WithReleases(MethodDeclarationSyntax dispose, List<StatementSyntax> releases)
    {
        var body = dispose.Body ?? SyntaxFactory.Block(AsStatement(dispose.ExpressionBody!.Expression));
        if (dispose.ParameterList.Parameters.FirstOrDefault()?.Identifier.Text is not { } flag)
        {
            body = Extend(body, releases);
        }
        else if (FindTestOf(flag, body) is { Statement: BlockSyntax managed })
        {
            body = body.ReplaceNode(managed, Extend(managed, releases));
        }
        else
        {
            var guarded = SyntaxFactory.IfStatement(SyntaxFactory.IdentifierName(flag), SyntaxFactory.Block(releases));
            body = Extend(body, [guarded]);
        }

        return dispose.WithExpressionBody(null).WithSemicolonToken(default).WithBody(body)
            .WithAdditionalAnnotations(Formatter.Annotation);
    }

    private static StatementSyntax AsStatement(ExpressionSyntax body) => body is ThrowExpressionSyntax failure
        ? SyntaxFactory.ThrowStatement(failure.Expression)
        : SyntaxFactory.ExpressionStatement(body);

    private static IfStatementSyntax? FindTestOf(string flag, BlockSyntax body) =>
        body.DescendantNodes().OfType<IfStatementSyntax>().FirstOrDefault(test => test.Condition.ToString() == flag);

    // After the statements that may still need the member, and before any that end the method or the base class.
    private static BlockSyntax Extend(BlockSyntax block, List<StatementSyntax> releases)
    {
        var end = block.Statements.IndexOf(statement => statement is ReturnStatementSyntax or ThrowStatementSyntax
            || statement.GetFirstToken().IsKind(SyntaxKind.BaseKeyword));
        return block.WithStatements(block.Statements.InsertRange(end < 0 ? block.Statements.Count : end, releases));
    }

    private static TypeDeclarationSyntax WithDispose(TypeDeclarationSyntax type, List<StatementSyntax> releases)
    {
        var nothing = SyntaxFactory.PredefinedType(SyntaxFactory.Token(SyntaxKind.VoidKeyword));
        var dispose = SyntaxFactory.MethodDeclaration(nothing, "Dispose")
            .AddModifiers(SyntaxFactory.Token(SyntaxKind.PublicKeyword))
            .WithBody(SyntaxFactory.Block(releases))
            .WithAdditionalAnnotations(Formatter.Annotation);
        if (type.OpenBraceToken.IsKind(SyntaxKind.None))
        {
            type = type.WithSemicolonToken(default)
                .WithOpenBraceToken(SyntaxFactory.Token(SyntaxKind.OpenBraceToken))
                .WithCloseBraceToken(SyntaxFactory.Token(SyntaxKind.CloseBraceToken));
        }

        // A ref struct is disposed by pattern, and before C# 13 cannot have an interface.
        return (type.Modifiers.Any(SyntaxKind.RefKeyword) ? type : WithInterface(type)).AddMembers(dispose);
    }

    private static TypeDeclarationSyntax WithInterface(TypeDeclarationSyntax type)
    {
        // The line break that ended the header must come after the new interface.
        var last = type.ConstraintClauses.Count > 0
            ? type.ConstraintClauses[0].GetFirstToken().GetPreviousToken()
            : type.OpenBraceToken.GetPreviousToken();
        var name = SyntaxFactory.ParseTypeName("global::System.IDisposable")
            .WithAdditionalAnnotations(Simplifier.Annotation);
        var disposable = SyntaxFactory.SimpleBaseType(name).WithTrailingTrivia(last.TrailingTrivia);
        return (TypeDeclarationSyntax)type.ReplaceToken(last, last.WithTrailingTrivia()).AddBaseListTypes(disposable);
    }
}
