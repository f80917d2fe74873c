using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Disposes the owner that an assignment would overwrite.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ResetFix : RewriteFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.DroppedOwner);

    private protected override string Title => "Dispose the old owner with Reset";

    private protected override string Mend => Mends.Reset;

    private protected override ExpressionSyntax? FindExpression(Diagnostic diagnostic, SemanticModel model) =>
        base.FindExpression(diagnostic, model)?.Parent is AssignmentExpressionSyntax assignment
        && model.GetOperation(assignment) is ISimpleAssignmentOperation { Parent: IExpressionStatementOperation }
            ? assignment
            : null;

    // Reset would spend a named owner, and the compiler would warn of a variable that may not be null.
    private protected override string? Rewrite(ExpressionSyntax expression, SemanticModel model)
    {
        var assignment = (AssignmentExpressionSyntax)expression;
        var type = model.GetSymbolInfo(assignment.Left).Symbol switch
        {
            IFieldSymbol field => field.Type,
            ILocalSymbol local => local.Type,
            _ => null,
        };
        var isNew = assignment.Right is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax
            or AwaitExpressionSyntax or LiteralExpressionSyntax
            or ConditionalAccessExpressionSyntax { WhenNotNull: InvocationExpressionSyntax };
        return isNew && type is { NullableAnnotation: not NullableAnnotation.NotAnnotated } && type.IsHandle()
            ? $"global::Ownership.{type.Name}.Reset(ref {assignment.Left}, {assignment.Right})"
            : null;
    }
}
