using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Gives work that outlives a <c>Shared</c> a share of its own.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class UseAsyncFix : RewriteFix
{
    private static readonly string[] ParameterNames = ["value", "shared", "borrowed"];

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(RuleIds.SpentHandle);

    private protected override string Title => "Keep the value alive with UseAsync";

    private protected override string Mend => Mends.UseAsync;

    // The work must need one handle, and only for its Value. It must also be fit to go into a lambda.
    private protected override string? Rewrite(ExpressionSyntax expression, SemanticModel model)
    {
        var names = expression.DescendantNodes().OfType<IdentifierNameSyntax>().ToList();
        var handles = names.FindAll(name => model.GetTypeInfo(name).Type.IsOwner());
        var parameter = ParameterNames.FirstOrDefault(candidate =>
            !expression.DescendantTokens().Any(token => token.Text == candidate)
            && model.LookupSymbols(expression.SpanStart, name: candidate).IsEmpty);
        var isFit = parameter is not null
            && expression is InvocationExpressionSyntax
            && handles.Select(name => name.Identifier.Text).Distinct().Count() == 1
            && handles.All(name => name.Parent is MemberAccessExpressionSyntax { Name.Identifier.Text: "Value" })
            && !names.Any(name => model.GetTypeInfo(name).Type?.IsRefLikeType == true
                || model.GetSymbolInfo(name).Symbol is IParameterSymbol { RefKind: not RefKind.None })
            && !expression.DescendantNodes(node => node is not LambdaExpressionSyntax)
                .Any(node => node is AwaitExpressionSyntax or DeclarationExpressionSyntax);
        if (!isFit)
        {
            return null;
        }

        var work = expression.ReplaceNodes(
            handles.Select(name => name.Parent!),
            (value, _) => SyntaxFactory.IdentifierName(parameter!).WithTriviaFrom(value));
        return $"{handles[0].Identifier}.UseAsync({parameter} => {work})";
    }
}
