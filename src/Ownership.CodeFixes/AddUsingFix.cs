using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Puts a leaked local in a <c>using</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddUsingFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DroppedOwner);

    private protected override string Title => "Dispose it with 'using'";

    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model)
    {
        if (!diagnostic.Properties.ContainsKey(Mends.Using)
            || NodeAt(diagnostic.Location, model) is not VariableDeclaratorSyntax declarator
            || declarator.Parent is not VariableDeclarationSyntax { Variables.Count: 1 } declaration
            || declaration.Parent is not LocalDeclarationStatementSyntax statement
            || !(statement.Parent is BlockSyntax or GlobalStatementSyntax))
        {
            return null;
        }

        var local = model.GetDeclaredSymbol(declarator);
        var scope = statement.Parent is BlockSyntax ? statement.Parent : model.SyntaxTree.GetRoot();
        var isOnlyBorrowed = scope.DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == local?.Name && model.GetSymbolInfo(name).Symbol.Is(local))
            .All(name => IsBorrow(name, model));
        return isOnlyBorrowed ? statement : null;
    }

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults)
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

    // A using would spend an owner that is handed over on another path, and forbids assigning to it.
    private static bool IsBorrow(IdentifierNameSyntax name, SemanticModel model)
    {
        var use = name.Parent as PostfixUnaryExpressionSyntax ?? (ExpressionSyntax)name;
        return use.Parent switch
        {
            MemberAccessExpressionSyntax or ConditionalAccessExpressionSyntax or IsPatternExpressionSyntax
                or InterpolationSyntax => true,
            BinaryExpressionSyntax comparison => !comparison.IsKind(SyntaxKind.CoalesceExpression),
            ArgumentSyntax argument =>
                model.GetOperation(argument) is IArgumentOperation { Parameter: { RefKind: RefKind.None } parameter }
                && parameter.Borrows(),
            _ => false,
        };
    }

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
