using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

/// <summary>The graph of one method, lambda or initializer, with its variables and how long each is in use.</summary>
internal sealed class Function
{
    private readonly Dictionary<ISymbol, Variable> _named = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<CaptureId, Variable> _temporaries = [];
    private readonly List<(Variable Alias, Variable Source)> _aliases = [];
    private int _slots;

    public Function(ISymbol symbol, ControlFlowGraph graph, Body body)
    {
        Symbol = symbol;
        Graph = graph;
        Body = body;
        Timeline = new Timeline(graph);
        Subjects = new Subjects(Captures);
        foreach (var parameter in (symbol as IMethodSymbol)?.Parameters ?? Enumerable.Empty<IParameterSymbol>())
        {
            Declare(parameter);
        }

        foreach (var block in graph.Blocks)
        {
            Scan(block);
        }

        SettleLastUses();
    }

    public ISymbol Symbol { get; }

    public ControlFlowGraph Graph { get; }

    public Body Body { get; }

    public Timeline Timeline { get; }

    public Captures Captures { get; } = new();

    public Subjects Subjects { get; }

    public List<Variable> Parameters { get; } = [];

    /// <summary>The fields that other methods of the type can reassign.</summary>
    public List<Variable> MutableMembers { get; } = [];

    /// <summary>The variables that a written-out <c>finally</c> names.</summary>
    public HashSet<Variable> NamedInFinally { get; } = [];

    public List<IFlowAnonymousFunctionOperation> Lambdas { get; } = [];

    public Variable NewTemporary(int lastUse) => new(_slots++, null) { LastUse = lastUse };

    /// <summary>The variable that the operation names or declares, if the analysis follows it.</summary>
    public Variable? Find(IOperation operation) => operation switch
    {
        IFlowCaptureOperation capture => Declare(capture.Id),
        IFlowCaptureReferenceOperation reference =>
            Captures.IsTarget(reference.Id) ? FindTarget(reference) : Declare(reference.Id),
        ILocalReferenceOperation or IParameterReferenceOperation => Declare(operation.ReferencedSymbol()),
        IDeclarationPatternOperation pattern => Declare(pattern.DeclaredSymbol),
        IRecursivePatternOperation pattern => Declare(pattern.DeclaredSymbol),
        IFieldReferenceOperation or IPropertyReferenceOperation { Arguments.IsEmpty: true }
            when IsOwnMember((IMemberReferenceOperation)operation) => Declare(operation.ReferencedSymbol()),
        _ => null,
    };

    private Variable? FindTarget(IFlowCaptureReferenceOperation reference) =>
        Captures.Resolve(reference) is var target and not IFlowCaptureReferenceOperation ? Find(target) : null;

    private bool IsOwnMember(IMemberReferenceOperation reference) =>
        (reference.Instance is null || Captures.Resolve(reference.Instance) is IInstanceReferenceOperation)
        && (reference.Member is not IPropertySymbol property || (property.Type.IsOwner() && property.IsAutoProperty()));

    private Variable Declare(CaptureId id)
    {
        if (!_temporaries.TryGetValue(id, out var variable))
        {
            _temporaries.Add(id, variable = NewTemporary(-1));
        }

        return variable;
    }

    private Variable? Declare(ISymbol? symbol)
    {
        if (symbol is null || !Body.CanFollow(symbol))
        {
            return null;
        }

        symbol = Body.FirstName(symbol);
        if (_named.TryGetValue(symbol, out var variable))
        {
            return variable;
        }

        var isCapturedByType = symbol.ContainingSymbol.IsPrimaryConstructor()
            && Symbol is IMethodSymbol { MethodKind: not MethodKind.Constructor };
        variable = new Variable(_slots++, symbol)
        {
            IsMember = symbol is IFieldSymbol or IPropertySymbol || isCapturedByType,
            FirstUse = symbol is ILocalSymbol && symbol.ContainingSymbol.Is(Symbol) ? int.MaxValue : -1,
        };
        _named.Add(symbol, variable);
        if (symbol is IParameterSymbol)
        {
            Parameters.Add(variable);
        }

        if (variable.IsMember && symbol is not IFieldSymbol { IsReadOnly: true })
        {
            MutableMembers.Add(variable);
        }

        return variable;
    }

    private void Scan(BasicBlock block)
    {
        var position = Timeline.StartOf(block);
        var inFinally = IsInFinally(block);
        foreach (var statement in block.Operations)
        {
            Scan(statement, position++, inFinally);
        }

        if (block.BranchValue is { } value && !block.IsNullTestOfUsing())
        {
            Scan(value, position, inFinally);
            if (block.ConditionKind != ControlFlowConditionKind.None)
            {
                Subjects.NoteTest(value, position);
            }
        }
    }

    // A finally has few regions of its own, while a long run of using declarations nests without end.
    private static bool IsInFinally(BasicBlock block)
    {
        var region = block.EnclosingRegion;
        for (var depth = 0; depth < 8 && region.Kind != ControlFlowRegionKind.Root; depth++)
        {
            if (region.Kind == ControlFlowRegionKind.Finally)
            {
                return true;
            }

            region = region.EnclosingRegion!;
        }

        return false;
    }

    private void Scan(IOperation statement, int position, bool inFinally)
    {
        foreach (var operation in statement.DescendantsAndSelf())
        {
            Captures.Note(operation);
            if (Find(operation) is { } variable)
            {
                variable.Mention(position);
                if (inFinally && !operation.IsImplicit)
                {
                    NamedInFinally.Add(variable);
                }
            }

            ScanLinks(operation, position);
        }
    }

    private void ScanLinks(IOperation operation, int position)
    {
        switch (operation)
        {
            case IFlowCaptureOperation capture:
                NoteAlias(capture, capture.Value);
                NoteWrite(capture, capture.Value, position);
                break;
            case ISimpleAssignmentOperation assignment:
                if (assignment.Syntax.IsUsingResource() || assignment.Value.ConfiguredDisposable() is not null)
                {
                    NoteAlias(assignment.Target, assignment.Value);
                }

                NoteWrite(assignment.Target, assignment.Value, position);
                break;
            case IIsPatternOperation test:
                NoteAlias(test.Pattern is INegatedPatternOperation not ? not.Pattern : test.Pattern, test.Value);
                break;
            case IFlowAnonymousFunctionOperation lambda when !Assertions.IsExpectedToThrow(lambda):
                Lambdas.Add(lambda);
                MentionCaptured(lambda.Symbol, position);
                break;
            case IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } call:
                MentionCaptured(call.TargetMethod, position);
                break;
        }
    }

    private void MentionCaptured(IMethodSymbol nested, int position)
    {
        foreach (var use in Body.CapturedUses(nested))
        {
            Find(use)?.Mention(position);
        }
    }

    private void NoteWrite(IOperation target, IOperation value, int position)
    {
        Subjects.NoteWrite(target, position);
        if (value.Unwrap().IsBoolean())
        {
            Subjects.NoteTest(value, position);
        }
    }

    private void NoteAlias(IOperation name, IOperation value)
    {
        value = (value.Unwrap().ConfiguredDisposable() ?? value).Unwrap();
        if (Find(name) is { } alias && Find((value as ISimpleAssignmentOperation)?.Target ?? value) is { } source)
        {
            _aliases.Add((alias, source));
        }
    }

    private void SettleLastUses()
    {
        foreach (var variable in _named.Values.Concat(_temporaries.Values).Concat(Subjects.All))
        {
            Timeline.ExtendOverLoops(variable);
        }

        // Backwards, because an alias of an alias comes later.
        for (var i = _aliases.Count - 1; i >= 0; i--)
        {
            var (alias, source) = _aliases[i];
            source.LastUse = Math.Max(source.LastUse, alias.LastUse);
        }
    }
}
