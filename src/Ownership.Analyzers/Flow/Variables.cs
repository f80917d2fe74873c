using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Flow;

/// <summary>The variables of one function, found by the operations that name them.</summary>
internal sealed class Variables(ISymbol function, Body body, Captures captures, bool isSummarized)
{
    private readonly Dictionary<ISymbol, Variable> _named = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<CaptureId, Variable> _temporaries = [];
    private readonly Dictionary<(SyntaxNode, Variable), Variable> _watchers = [];
    private readonly HashSet<Variable> _packs = [];
    private int _slots;

    public IEnumerable<Variable> Named => _named.Values;

    public List<Variable> All { get; } = [];

    /// <summary>The fields and auto-properties of the function's own object.</summary>
    public List<Variable> Members { get; } = [];

    public IEnumerable<Variable> Watchers => _watchers.Values;

    /// <summary>Has a value once the function has returned its task or sequence.</summary>
    public Variable Suspension => field ??= new Variable(_slots++, null) { LastUse = int.MaxValue };

    /// <summary>Knows what the function is returning, if its summary follows that.</summary>
    public Variable Result => field ??= new Variable(_slots++, null) { LastUse = int.MaxValue };

    public Variable? Declared(ISymbol symbol) => _named.TryGetValue(symbol.Key(), out var variable) ? variable : null;

    /// <summary>The variable that the operation names or declares, if the analysis follows it.</summary>
    public Variable? Find(IOperation operation) => operation switch
    {
        IFlowCaptureOperation capture => Declare(capture.Id),
        IFlowCaptureReferenceOperation reference =>
            captures.IsTarget(reference.Id) ? FindTarget(reference) : Declare(reference.Id),
        ILocalReferenceOperation or IParameterReferenceOperation => Declare(operation.ReferencedSymbol()),
        IDeclarationPatternOperation pattern => Declare(pattern.DeclaredSymbol),
        IRecursivePatternOperation pattern => Declare(pattern.DeclaredSymbol),
        IFieldReferenceOperation or IPropertyReferenceOperation { Arguments.IsEmpty: true }
            when IsOwnMember((IMemberReferenceOperation)operation) => Declare(operation.ReferencedSymbol()),
        _ => null,
    };

    /// <summary>
    /// The variable for a chain of members that starts from a followed variable, as <c>job.Frame</c> does.
    /// </summary>
    public Variable? FindInside(IOperation operation)
    {
        if (operation is not IMemberReferenceOperation { Instance: { } instance, Member: var member }
            || !(member is IFieldSymbol || (member is IPropertySymbol property && IsStored(property))))
        {
            return null;
        }

        var whole = captures.Resolve(instance);
        if ((Find(whole) ?? FindInside(whole)) is not { } outer)
        {
            return null;
        }

        member = (member as IFieldSymbol)?.CorrespondingTupleField ?? member;
        var inner = outer.Members.FirstOrDefault(known => known.Symbol.Is(member));
        if (inner is null)
        {
            outer.AddMember(inner = Add(new Variable(_slots++, member) { FirstUse = -1 }));
            inner.LastUse = isSummarized && outer.FirstUse < 0 ? int.MaxValue : -1;
        }

        return inner;
    }

    /// <summary>
    /// A variable with no name, which stands for something that has left the method but needs an owner.
    /// </summary>
    public Variable Watcher(SyntaxNode site, Variable owner, int lastUse)
    {
        if (!_watchers.TryGetValue((site, owner), out var watcher))
        {
            _watchers.Add((site, owner), watcher = new Variable(_slots++, null) { LastUse = lastUse });
        }

        return watcher;
    }

    /// <summary>Notes a local that holds owners or work without being either.</summary>
    public void NotePack(Variable pack) => _packs.Add(pack);

    /// <summary>Those of them that are still in use at a position.</summary>
    public Variable[] PacksAt(int position)
    {
        _packs.RemoveWhere(pack => pack.LastUse < position);
        return [.. _packs];
    }

    public Variable? Declare(ISymbol? symbol)
    {
        if (symbol is null || !body.CanFollow(symbol))
        {
            return null;
        }

        symbol = body.FirstName(symbol);
        if (Declared(symbol) is { } variable)
        {
            return variable;
        }

        variable = Add(new Variable(_slots++, symbol)
        {
            IsMember = symbol.IsMemberOfAnObject(function),
            FirstUse = symbol is ILocalSymbol && symbol.ContainingSymbol.Is(function) ? int.MaxValue : -1,
        });
        _named.Add(symbol.Key(), variable);
        if (variable.IsMember)
        {
            Members.Add(variable);
        }

        return variable;
    }

    private static bool IsStored(IPropertySymbol property) =>
        property.IsAutoProperty() || property.Does(Effect.ShowsValue);

    private Variable? FindTarget(IFlowCaptureReferenceOperation reference) =>
        captures.Resolve(reference) is var target and not IFlowCaptureReferenceOperation ? Find(target) : null;

    private bool IsOwnMember(IMemberReferenceOperation reference) =>
        (reference.Instance is null || captures.Resolve(reference.Instance) is IInstanceReferenceOperation)
        && (reference.Member is not IPropertySymbol property
            || ((isSummarized || property.Type.IsOwner()) && property.IsAutoProperty()));

    private Variable Declare(CaptureId id)
    {
        if (!_temporaries.TryGetValue(id, out var variable))
        {
            _temporaries.Add(id, variable = Add(new Variable(_slots++, null)));
        }

        return variable;
    }

    private Variable Add(Variable variable)
    {
        All.Add(variable);
        return variable;
    }
}
