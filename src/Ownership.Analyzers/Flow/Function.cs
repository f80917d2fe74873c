namespace Ownership.Analyzers.Flow;

/// <summary>The graph of one method, lambda or initializer, with its variables and how long each is in use.</summary>
internal sealed class Function
{
    /// <summary>A callee that has to do with more is taken to be unknown, which keeps a long chain linear.</summary>
    public const int MaxMembersOfACallee = 128;

    private readonly List<(Variable Alias, Variable Source)> _aliases = [];
    private bool? _holdsHandles;

    public Function(ISymbol symbol, ControlFlowGraph graph, Body body, bool isSummarized = false)
    {
        Symbol = symbol;
        IsSummarized = isSummarized;
        Graph = graph;
        Body = body;
        Timeline = new Timeline(graph);
        Subjects = new Subjects(Captures, body);
        Variables = new Variables(symbol, body, Captures, isSummarized);
        Places = new Places(symbol, Captures);
        foreach (var parameter in (symbol as IMethodSymbol)?.Parameters ?? Enumerable.Empty<IParameterSymbol>())
        {
            Variables.Declare(parameter);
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

    public Variables Variables { get; }

    public Places Places { get; }

    /// <summary>Whether it is walked for its summary, and not for its faults.</summary>
    public bool IsSummarized { get; }

    public bool IsConstructor => Symbol is IMethodSymbol { MethodKind: MethodKind.Constructor };

    /// <summary>The position of the last statement.</summary>
    public int End => Timeline.StartOf(Graph.Blocks[Graph.Blocks.Length - 1]) - 1;

    private void Scan(BasicBlock block)
    {
        var position = Timeline.StartOf(block);
        foreach (var statement in block.Operations)
        {
            Scan(statement, position++);
        }

        if (block.BranchValue is { } value && !block.IsNullTestOfUsing())
        {
            Scan(value, position);
            if (block.ConditionKind != ControlFlowConditionKind.None)
            {
                Subjects.NoteTest(value, position);
            }
        }
    }

    private void Scan(IOperation statement, int position)
    {
        foreach (var operation in statement.DescendantsAndSelf())
        {
            if (operation.IsGlue())
            {
                continue;
            }

            Captures.Note(operation);
            (Variables.Find(operation) ?? (operation.Type.IsHandle() ? Variables.FindInside(operation) : null))
                ?.Mention(position);
            ScanLinks(operation, position);
            if (IsSummarized || (_holdsHandles ??= Symbol.ContainingType.OwningMembers().Any()))
            {
                MentionMembersOfCallees(operation, position);
            }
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
                if (assignment.Type.IsHandle()
                    || assignment.Syntax.IsUsingResource()
                    || assignment.Value.ConfiguredDisposable() is not null)
                {
                    NoteAlias(assignment.Target, assignment.Value);
                }

                NoteWrite(assignment.Target, assignment.Value, position);
                break;
            case IIsPatternOperation test:
                NoteAlias(test.Pattern is INegatedPatternOperation not ? not.Pattern : test.Pattern, test.Value);
                break;
            case IFlowAnonymousFunctionOperation lambda:
                MentionCaptured(lambda.Symbol, position);
                break;
            case IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } call:
                MentionCaptured(call.TargetMethod, position);
                break;
            case IInvocationOperation when Assertions.Asserted(operation) is var (condition, _):
                Subjects.NoteAssertion(condition, position);
                break;
            case IMethodReferenceOperation or ILocalReferenceOperation { Type.TypeKind: TypeKind.Delegate }:
                MentionCaptured(Body.Closures.FunctionOf(operation), position);
                break;
        }
    }

    private void MentionMembersOfCallees(IOperation operation, int position)
    {
        foreach (var callee in operation.NestedFunction() is { } nested ? [nested] : operation.Callees())
        {
            if (callee.MethodKind != MethodKind.Constructor || operation is IInvocationOperation)
            {
                var isOwn = Symbol.ContainingType.Inherits(callee.ContainingType)
                    && (callee.ContainingSymbol is not IMethodSymbol || Body.Closures.MayReachMembers(callee));
                var summary = isOwn ? callee.Summary() : null;
                foreach (var member in summary?.Inputs.Count <= MaxMembersOfACallee ? summary.Members : [])
                {
                    (IsSummarized || member.TypeOf().IsOwner() ? Variables.Declare(member) : null)?.Mention(position);
                }
            }
        }
    }

    private void MentionCaptured(IMethodSymbol? nested, int position)
    {
        foreach (var use in nested is null ? [] : Body.Captured(nested))
        {
            Variables.Find(use)?.Mention(position);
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
        if (Variables.Find(name) is { IsMember: false } alias
            && Variables.Find((value as ISimpleAssignmentOperation)?.Target ?? value) is { } source)
        {
            _aliases.Add((alias, source));
        }
    }

    private void SettleLastUses()
    {
        // What a constructor has filled matters for as long as it can fail.
        if (IsConstructor)
        {
            foreach (var member in Symbol.ContainingType.OwningMembers().Where(Entry.IsInitialized))
            {
                Variables.Declare(member);
            }

            Variables.Members.ForEach(member => member.Mention(End));
        }

        foreach (var variable in IsSummarized ? Variables.Named : [])
        {
            variable.IsInput = variable.IsMember
                ? Symbol.ContainingType.Inherits(variable.Symbol!.ContainingType)
                : variable.FirstUse < 0
                    && variable.Symbol is not IParameterSymbol { RefKind: RefKind.Ref or RefKind.Out };
            variable.LastUse = variable.IsInput ? End + 1 : variable.LastUse;
        }

        foreach (var variable in Variables.All.Concat(Subjects.All))
        {
            Timeline.ExtendOverLoops(variable);
        }

        // Backwards, because an alias of an alias comes later.
        for (var i = _aliases.Count - 1; i >= 0; i--)
        {
            var (alias, source) = _aliases[i];
            source.LastUse = Math.Max(source.LastUse, alias.LastUse);
        }

        // An owner that is assigned to another name can still be reached through its old one.
        foreach (var (alias, source) in _aliases.Where(each => each.Alias.Symbol is not null && !each.Source.IsMember))
        {
            alias.LastUse = Math.Max(source.LastUse, alias.LastUse);
        }
    }
}
