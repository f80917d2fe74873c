using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Formatting;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Turns the declaration of a local into a <c>using</c>.</summary>
internal static class Usings
{
    /// <summary>The statement that declares the reported local, if it can become one.</summary>
    public static LocalDeclarationStatementSyntax? Find(Diagnostic diagnostic, SyntaxNode name, SemanticModel model) =>
        diagnostic.Properties.ContainsKey(Mends.Using)
        && name is VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Variables.Count: 1 } declaration }
        && declaration.Parent is LocalDeclarationStatementSyntax
        {
            Parent: BlockSyntax or GlobalStatementSyntax,
        } statement
        && LocalOf(statement, model).Type is var type
        && (type.IsOwner() || type.IsMarkedAutoDispose() || type.AllInterfaces.Any(IsDisposable))
            ? statement
            : null;

    public static ILocalSymbol LocalOf(SyntaxNode statement, SemanticModel model) =>
        (ILocalSymbol)model.GetDeclaredSymbol(((LocalDeclarationStatementSyntax)statement).Declaration.Variables[0])!;

    public static void Add(DocumentEditor editor, SyntaxNode target)
    {
        if (((CSharpParseOptions)target.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp8)
        {
            editor.ReplaceNode(target, (current, _) => ((LocalDeclarationStatementSyntax)current.WithoutLeadingTrivia())
                .WithUsingKeyword(SyntaxFactory.Token(SyntaxKind.UsingKeyword).WithTrailingTrivia(SyntaxFactory.Space))
                .WithLeadingTrivia(current.GetLeadingTrivia()));
            return;
        }

        // Later statements of the block have been edited already, so this one is still at its index.
        var block = (BlockSyntax)target.Parent!;
        var index = block.Statements.IndexOf((StatementSyntax)target);
        editor.ReplaceNode(block, (current, _) => WrapRest((BlockSyntax)current, index));
    }

    private static bool IsDisposable(ITypeSymbol contract) => contract.SpecialType == SpecialType.System_IDisposable;

    private static BlockSyntax WrapRest(BlockSyntax block, int index)
    {
        var local = (LocalDeclarationStatementSyntax)block.Statements[index];
        var rest = SyntaxFactory.Block(block.Statements.Skip(index + 1));
        var wrapped = SyntaxFactory.UsingStatement(local.Declaration.WithoutTrivia(), null, rest)
            .WithLeadingTrivia(local.GetLeadingTrivia())
            .WithAdditionalAnnotations(Formatter.Annotation);
        return block.WithStatements(SyntaxFactory.List(block.Statements.Take(index).Append(wrapped)));
    }
}
