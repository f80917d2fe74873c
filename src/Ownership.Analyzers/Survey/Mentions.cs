namespace Ownership.Analyzers.Survey;

/// <summary>Where each variable and member is named in a body.</summary>
internal sealed class Mentions
{
    private readonly Dictionary<ISymbol, List<IOperation>> _bySymbol = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxNode, IOperation> _bySyntax = [];
    private readonly Dictionary<ISymbol, IOperation> _functions = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, IOperation> _initializers = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, bool> _madeHere = new(SymbolEqualityComparer.Default);

    public Mentions(List<IOperation> operations)
    {
        foreach (var operation in operations)
        {
            if (!operation.IsGlue())
            {
                Note(operation);
            }
        }
    }

    public IReadOnlyList<IOperation> Of(ISymbol symbol) => _bySymbol.TryGetValue(symbol, out var all) ? all : [];

    /// <summary>The operation as it is written, for one that a control-flow graph has copied.</summary>
    public IOperation? At(SyntaxNode syntax) => _bySyntax.TryGetValue(syntax, out var found) ? found : null;

    /// <summary>The declaration of a lambda or local function.</summary>
    public IOperation? BodyOf(IMethodSymbol nested) =>
        _functions.TryGetValue(nested.OriginalDefinition, out var found) ? found : null;

    /// <summary>The value that a local is declared with.</summary>
    public IOperation? InitializerOf(ISymbol local) => _initializers.TryGetValue(local, out var found) ? found : null;

    /// <summary>The values that are put in a local, by its declaration and by plain assignments.</summary>
    public IEnumerable<IOperation> ValuesOf(ISymbol local) => Of(local)
        .Select(mention => mention.IsWritten() ? (mention.Consumer() as IAssignmentOperation)?.Value ?? mention : null)
        .Prepend(InitializerOf(local))
        .OfType<IOperation>();

    /// <summary>Whether a local only ever holds collections that this body made.</summary>
    public bool IsMadeHere(ISymbol local)
    {
        if (!_madeHere.TryGetValue(local, out var isMadeHere))
        {
            var values = ValuesOf(local).ToList();
            _madeHere.Add(local, isMadeHere = values.Count > 0 && values.All(Operations.IsNewCollection));
        }

        return isMadeHere;
    }

    public bool IsNamedAfter(ISymbol? symbol, SyntaxNode place) =>
        symbol is not null && Of(symbol) is { Count: > 0 } all && all[all.Count - 1].Syntax.SpanStart >= place.Span.End;

    private void Note(IOperation operation)
    {
        switch (operation)
        {
            case IAnonymousFunctionOperation lambda:
                _functions[lambda.Symbol] = lambda;
                break;
            case ILocalFunctionOperation local:
                _functions[local.Symbol] = local;
                break;
            case IVariableDeclaratorOperation { Initializer.Value: { } value } declarator:
                _initializers[declarator.Symbol] = value.Unwrap();
                break;
            case IForEachLoopOperation:
            case IObjectCreationOperation or IInvocationOperation or IArrayCreationOperation or ITupleOperation
                when !operation.IsImplicit:
            case { IsImplicit: false } when operation.IsCollectionExpression():
                _bySyntax[operation.Syntax] = operation;
                break;
            case var _ when operation.ReferencedSymbol() is { } symbol:
                _bySyntax[operation.Syntax] = operation;
                if (!_bySymbol.TryGetValue(symbol, out var all))
                {
                    _bySymbol.Add(symbol, all = []);
                }

                all.Add(operation);
                break;
        }
    }
}
