using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.CodeFixes;

/// <summary>Turns a <c>Derive</c> of a task into an awaited <c>DeriveAsync</c> of its result.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class DeriveAsyncFix : OwnershipFix
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(RuleIds.AdoptedTask);

    private protected override string Title => "Await DeriveAsync";

    // The handle changes its type, so each use of it must be one that can follow.
    private protected override SyntaxNode? FindTarget(Diagnostic diagnostic, SemanticModel model) =>
        NodeAt(diagnostic.Location, model) is InvocationExpressionSyntax
        {
            Expression: MemberAccessExpressionSyntax { Name: IdentifierNameSyntax { Identifier.Text: "Derive" } },
            ArgumentList.Arguments.Count: 1,
        } call
        && CanAwait(call, model)
        && (YieldsTask(call, model) || CallbackOf(call) is LambdaExpressionSyntax { ExpressionBody: not null })
        && UsesOf(call, model)?.TrueForAll(use => ReadOf(use) is not null || IsOfAnyHandle(use)) == true
            ? call
            : null;

    private protected override void Edit(DocumentEditor editor, SyntaxNode target, IEnumerable<Diagnostic> faults)
    {
        var call = (InvocationExpressionSyntax)target;
        foreach (var use in UsesOf(call, editor.SemanticModel)!)
        {
            if (ReadOf(use) is { } read)
            {
                var whole = read.Parent as ParenthesizedExpressionSyntax ?? read;
                editor.ReplaceNode(whole, use.Parent!.WithTriviaFrom(whole));
            }
        }

        if (call.Parent?.Parent?.Parent is VariableDeclarationSyntax { Type: { IsVar: false } declared })
        {
            editor.ReplaceNode(declared, SyntaxFactory.IdentifierName("var").WithTriviaFrom(declared));
        }

        var create = CallbackOf(call);
        var callback = YieldsTask(call, editor.SemanticModel) || create is not LambdaExpressionSyntax lambda
            ? create.ToString()
            : $"async {create.ToString().Substring(0, lambda.Body.SpanStart - create.SpanStart)}await {lambda.Body}";
        var parent = ((MemberAccessExpressionSyntax)call.Expression).Expression;
        editor.ReplaceNode(
            call, SyntaxFactory.ParseExpression($"await {parent}.DeriveAsync({callback})").WithTriviaFrom(call));
    }

    private static ExpressionSyntax CallbackOf(InvocationExpressionSyntax call) =>
        call.ArgumentList.Arguments[0].Expression;

    // Any other awaitable, such as a ValueTask, has to be awaited in the callback.
    private static bool YieldsTask(SyntaxNode call, SemanticModel model) =>
        (model.GetSymbolInfo(call).Symbol as IMethodSymbol)?.TypeArguments[0].Name == nameof(Task);

    private static bool CanAwait(SyntaxNode call, SemanticModel model) =>
        model.GetEnclosingSymbol(call.SpanStart) is IMethodSymbol function
        && (function.IsAsync || call.FirstAncestorOrSelf<MemberDeclarationSyntax>() is GlobalStatementSyntax
            && function.MethodKind == MethodKind.Ordinary)
        && call.FirstAncestorOrSelf<LockStatementSyntax>() is null;

    /// <summary>Where the local that gets the handle is named. Null if the handle goes anywhere else.</summary>
    private static List<IdentifierNameSyntax>? UsesOf(SyntaxNode call, SemanticModel model) =>
        call.Parent is UsingStatementSyntax ? []
        : call.Parent?.Parent
            is VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Variables.Count: 1 } } name
            && model.GetDeclaredSymbol(name) is ILocalSymbol local
            ? [.. name.Ancestors().First(scope => scope is BlockSyntax or CompilationUnitSyntax).DescendantNodes()
                .OfType<IdentifierNameSyntax>()
                .Where(use => use.Identifier.ValueText == local.Name && local.Is(model.GetSymbolInfo(use).Symbol))]
            : null;

    /// <summary>The <c>await handle.Value</c> or <c>handle.Value.Result</c> that the name is in.</summary>
    private static ExpressionSyntax? ReadOf(SyntaxNode use) =>
        use.Parent is not MemberAccessExpressionSyntax { Name.Identifier.Text: "Value" } value
            ? null
            : value.Parent switch
            {
                AwaitExpressionSyntax wait => wait,
                MemberAccessExpressionSyntax { Name.Identifier.Text: "Result" } result => result,
                MemberAccessExpressionSyntax { Name.Identifier.Text: "ConfigureAwait" } configured =>
                    configured.Parent?.Parent as AwaitExpressionSyntax,
                _ => null,
            };

    private static bool IsOfAnyHandle(SyntaxNode use) =>
        (use.Parent as MemberAccessExpressionSyntax)?.Name.Identifier.Text
            is "Dispose" or "DisposeAsync" or "IsAlive" or "UseCount";
}
