using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Simplification;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Marks a borrowing parameter of this document <c>[TakesOwnership]</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class TakeOwnershipFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(
            RuleIds.SecondNameOfUnique,
            RuleIds.SecondNameOfShared,
            RuleIds.DroppedOwner,
            RuleIds.BorrowedHandle,
            RuleIds.InferredSecondName);

    private protected override string Title => "Mark the parameter [TakesOwnership]";

    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model)
    {
        var node = NodeAt(diagnostic.Location, model);
        IParameterSymbol? parameter = null;
        if (diagnostic.Properties.ContainsKey(Mends.TakeHere))
        {
            parameter = model.GetSymbolInfo(node).Symbol as IParameterSymbol;
        }
        else if (diagnostic.Properties.ContainsKey(Mends.TakeInCallee) && node.Parent is ArgumentSyntax argument)
        {
            parameter = (model.GetOperation(argument) as IArgumentOperation)?.Parameter;
        }

        var declaration = parameter?.OriginalDefinition.DeclaringSyntaxReferences.FirstOrDefault();
        return declaration?.SyntaxTree == model.SyntaxTree && !parameter!.IsMarkedBorrowed()
            ? declaration.GetSyntax() as ParameterSyntax
            : null;
    }

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults)
    {
        var name = SyntaxFactory.ParseName("global::Ownership.TakesOwnership")
            .WithAdditionalAnnotations(Simplifier.Annotation);
        var mark = SyntaxFactory.AttributeList(SyntaxFactory.SingletonSeparatedList(SyntaxFactory.Attribute(name)))
            .WithoutTrivia()
            .WithTrailingTrivia(SyntaxFactory.Space);
        var parameter = (ParameterSyntax)target.WithoutLeadingTrivia();
        editor.ReplaceNode(target, parameter.AddAttributeLists(mark).WithLeadingTrivia(target.GetLeadingTrivia()));
    }
}
