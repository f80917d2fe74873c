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
using Ownership.CodeFixes.Fields;

namespace Ownership.CodeFixes;

/// <summary>Releases an owning member in <c>Dispose</c> and <c>DisposeAsync</c>, or adds a Dispose that does.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ReleaseFieldFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.UnreleasedField);

    private protected override string Title => "Release it when the object is disposed";

    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model) =>
        ReleaseOf(diagnostic, model) is { } release && MethodsOf(release, model).All(DisposeMethods.CanExtend)
            ? NodeAt(diagnostic.Location, model).FirstAncestorOrSelf<TypeDeclarationSyntax>()
            : null;

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults)
    {
        var model = editor.SemanticModel;
        var releases = faults
            .OrderByDescending(diagnostic => diagnostic.Location.SourceSpan.Start)
            .Select(diagnostic => ReleaseOf(diagnostic, model)!)
            .ToList();
        var byMethod = releases
            .SelectMany(release => MethodsOf(release, model).Select(method => (Method: method, Release: release)))
            .ToLookup(pair => pair.Method, pair => pair.Release);
        foreach (var method in byMethod)
        {
            editor.ReplaceNode(method.Key, (node, _) => DisposeMethods.Extend((MethodDeclarationSyntax)node, method));
        }

        if (byMethod.Count == 0)
        {
            editor.ReplaceNode(target, (current, _) => WithDispose((TypeDeclarationSyntax)current, releases));
        }
    }

    private static MemberRelease? ReleaseOf(Diagnostic diagnostic, SemanticModel model) =>
        FieldMend.From(diagnostic) is { } mend
        && model.GetDeclaredSymbol(NodeAt(diagnostic.Location, model)) is { } member
            ? MemberRelease.For(member, mend)
            : null;

    private static IEnumerable<MethodDeclarationSyntax> MethodsOf(MemberRelease release, SemanticModel model) =>
        release.Mend.Methods
            .Select(start => model.SyntaxTree.GetRoot().FindToken(start).Parent!)
            .Select(node => node.FirstAncestorOrSelf<MethodDeclarationSyntax>()!);

    private static TypeDeclarationSyntax WithDispose(TypeDeclarationSyntax type, List<MemberRelease> releases)
    {
        var nothing = SyntaxFactory.PredefinedType(SyntaxFactory.Token(SyntaxKind.VoidKeyword));
        var dispose = SyntaxFactory.MethodDeclaration(nothing, "Dispose")
            .AddModifiers(SyntaxFactory.Token(SyntaxKind.PublicKeyword))
            .WithBody(SyntaxFactory.Block(releases.Select(release => release.ToStatement(isAsync: false))))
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
