using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Ownership.Analyzers.Tests.Support;

/// <summary>Random edits of a case that leave what it does as it is.</summary>
internal sealed class Refactorings(SemanticModel model, Random random)
{
    /// <summary>Starts the name of an extracted function. The name of its case follows.</summary>
    public const string Extracted = "Part_";

    // Words that promise something, so that a rule which believes one is found out.
    private static readonly string[] Words =
    [
        "X", "Start", "Initialize", "Close", "DisposeOf", "Create", "Open", "Load", "Execute", "ThrowIf", "Is", "Log",
        "Add", "Remove", "Get", "isLast", "_disposed", "_owns", "leaveOpen", "key",
    ];

    /// <summary>
    /// New names for all that only the case can name. A method that nothing calls is an entry point, and only its name
    /// can say that a method expects its callback to throw.
    /// </summary>
    public IEnumerable<TextChange> Rename(MemberDeclarationSyntax @case)
    {
        var names = @case.DescendantTokens()
            .Where(token =>
                token.IsKind(SyntaxKind.IdentifierToken) && token.Text is not ("_" or "var" or "value" or "Throws"))
            .Select(token => (Token: token, Symbol: SymbolAt(token.Parent)))
            .Where(name => name.Symbol?.Name == name.Token.Text
                && name.Symbol.Locations.All(place => place.SourceTree == @case.SyntaxTree
                    && @case.Span.Contains(place.SourceSpan)))
            .GroupBy(name => name.Symbol, name => name.Token, SymbolEqualityComparer.Default)
            .Where(uses => IsPrivate(uses.Key, @case) && (uses.Key is not IMethodSymbol || uses.Any(IsCalled))
                && !uses.Any(NamesAPart));
        return names.SelectMany((uses, index) =>
        {
            var name = $"{Words[random.Next(Words.Length)]}N{index}";
            return uses.Select(token => new TextChange(token.Span, name));
        }).ToList();
    }

    /// <summary>Moves one statement or call to a function of its own.</summary>
    public IEnumerable<TextChange> Extract(MemberDeclarationSyntax @case, string name, bool isLocal)
    {
        var edits = @case.DescendantNodes()
            .Select(node => Extract(node, Extracted + name, isLocal))
            .Where(edit => edit.Length > 0)
            .ToList();
        return edits.Count == 0 ? [] : edits[random.Next(edits.Count)];
    }

    private static bool IsCalled(SyntaxToken name) => name.Parent.Parent is InvocationExpressionSyntax;

    // A tuple or an anonymous object takes the names of its parts from the variables in it.
    private static bool NamesAPart(SyntaxToken name) =>
        name.Parent.Parent is AnonymousObjectMemberDeclaratorSyntax
            or ArgumentSyntax { Parent: TupleExpressionSyntax };

    private static bool IsPrivate(ISymbol symbol, SyntaxNode @case) => symbol switch
    {
        ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction } => true,
        IParameterSymbol => !symbol.ContainingType.IsRecord,
        IFieldSymbol or IPropertySymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary } =>
            symbol.DeclaredAccessibility == Accessibility.Private && @case is TypeDeclarationSyntax
            && symbol.Name != "Dispose",
        _ => false,
    };

    private static bool IsPlain(SyntaxNode node) =>
        node is not (ReturnStatementSyntax or YieldStatementSyntax or AwaitExpressionSyntax or BreakStatementSyntax
            or ContinueStatementSyntax or GotoStatementSyntax or BaseExpressionSyntax or QueryExpressionSyntax)
        && !node.ChildTokens().Any(token => token.IsKind(SyntaxKind.AwaitKeyword))
        && node is not ThrowStatementSyntax { Expression: null };

    private ISymbol? SymbolAt(SyntaxNode node) =>
        (model.GetDeclaredSymbol(node) ?? model.GetSymbolInfo(node).Symbol)?.OriginalDefinition;

    private TextChange[] Extract(SyntaxNode code, string name, bool isLocal)
    {
        var result = code is InvocationExpressionSyntax { Parent: not ExpressionStatementSyntax } call
            && call.GetFirstToken().Text != "."
            && model.GetTypeInfo(call).Type is { ContainingNamespace.Name: "Ownership" } handle
                ? handle.ToDisplayString()
                : null;
        var isStatement = code is ExpressionStatementSyntax or IfStatementSyntax or ForEachStatementSyntax
            or UsingStatementSyntax or TryStatementSyntax or LockStatementSyntax;
        if ((result is null && !isStatement)
            || code.Ancestors().FirstOrDefault(outer => outer is MemberDeclarationSyntax
                or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or QueryExpressionSyntax)
                is not MethodDeclarationSyntax { Body: { } body, TypeParameterList: null } method
            || !code.DescendantNodesAndSelf().All(IsPlain)
            || InputsOf(code) is not { } inputs)
        {
            return [];
        }

        // A local function captures what it can see from the end of the method, and is passed the rest.
        var passed = inputs.FindAll(input => !isLocal || !model.LookupSymbols(body.Span.End - 1, name: input.Name)
            .Contains(input, SymbolEqualityComparer.Default));
        var parameters = string.Join(", ", passed.Select(input => $"{TypeOf(input).ToDisplayString()} {input.Name}"));
        var use = $"{name}({string.Join(", ", passed.Select(input => input.Name))})";
        var function = $" {result ?? "void"} {name}({parameters}) " + (isStatement ? $"{{ {code} }}" : $"=> {code};");
        var modifier = method.Modifiers.Any(SyntaxKind.StaticKeyword) ? " private static" : " private";
        return
        [
            new(code.Span, isStatement ? use + ";" : use),
            isLocal ? new(new(body.Span.End - 1, 0), function) : new(new(body.Span.End, 0), modifier + function),
        ];
    }

    // Null if the code writes an outer variable, or names something that a function cannot be given.
    private List<ISymbol>? InputsOf(SyntaxNode code)
    {
        bool IsOuter(ISymbol variable) => variable is not IParameterSymbol { IsThis: true }
            && !code.Span.Contains(variable.Locations[0].SourceSpan);
        var flow = model.AnalyzeDataFlow(code);
        var inputs = flow.ReadInside.Where(IsOuter).ToList();
        return flow.WrittenInside.Any(IsOuter)
            || flow.VariablesDeclared.Any(flow.ReadOutside.Contains)
            || inputs.Any(input => TypeOf(input).IsRefLikeType
                || TypeOf(input).ToDisplayString().Contains("anonymous")
                || input is IParameterSymbol { RefKind: not RefKind.None })
            || code.DescendantNodes().OfType<IdentifierNameSyntax>()
                .Any(name => SymbolAt(name) is IMethodSymbol { MethodKind: MethodKind.LocalFunction })
                ? null
                : inputs;
    }

    private static ITypeSymbol TypeOf(ISymbol variable) =>
        (variable as ILocalSymbol)?.Type ?? ((IParameterSymbol)variable).Type;
}
