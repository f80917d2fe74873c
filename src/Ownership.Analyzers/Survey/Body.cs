namespace Ownership.Analyzers.Survey;

/// <summary>What holds for a whole member, with its lambdas and local functions, whatever the path.</summary>
internal sealed class Body
{
    private readonly HashSet<ISymbol> _captured = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _unfollowed = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _reassigned = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, ISymbol> _copies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<IOperation>> _captures = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<IOperation>> _reached = new(SymbolEqualityComparer.Default);
    private bool? _releasesSomething;

    public Body(IOperation root, ISymbol member)
    {
        Member = member;
        Operations = [.. root.Descendants()];
        NamesOwner = TakesHandle(member);
        Operations.ForEach(Note);
    }

    public ISymbol Member { get; }

    public List<IOperation> Operations { get; }

    /// <summary>Whether the code does not compile, so that nothing sure can be said about it.</summary>
    public bool IsBroken { get; private set; }

    public bool HasCatch { get; private set; }

    public bool Awaits { get; private set; }

    public bool HasNestedFunctions => _captures.Count > 0;

    public bool CommitsScope { get; private set; }

    /// <summary>Whether a handle, scope or slot appears in it as such, and not just inside something else.</summary>
    public bool NamesOwner { get; private set; }

    /// <summary>Whether it disposes or gives away any owner other than by a <c>using</c> of its own.</summary>
    public bool ReleasesSomething => _releasesSomething ??= Operations.Any(operation => operation switch
    {
        IInvocationOperation call => call.TargetMethod.Does(Effect.Empties | Effect.Resets)
            || (call.TargetMethod.Does(Effect.Disposes) && call.Instance?.Type.HoldsHandles() == true),
        IArgumentOperation argument => argument.Parameter is { } parameter
            && (parameter.TakesOwnership() || parameter.Taking() is not null),
        _ => operation is IUsingOperation { Resources: not IVariableDeclarationGroupOperation },
    });

    /// <summary>Whether any owner comes or goes in it. If none does, it needs no control-flow graph.</summary>
    public bool NeedsPaths => NamesOwner || MayDropFields(Member) || Operations.Any(operation => operation switch
    {
        IObjectCreationOperation or IAwaitOperation => operation.Type.IsDisposableHolder(),
        IInvocationOperation call => call.Type.HoldsHandles() || call.Type.IsDisposableHolder() || RunsAHelper(call),
        IDeclarationExpressionOperation => operation.Type.HoldsHandles(),
        IArgumentOperation { Parameter: { } list } =>
            list.Type.HandleInside() is not null && list.Is(Deeds.Stocked),
        _ => (operation as IPropertyReferenceOperation)?.Property.Does(Effect.ShowsValue) == true,
    });

    // Most bodies need none of these.
    public Mentions Mentions => field ??= new Mentions(Operations);

    public Fates Fates => field ??= new Fates(Mentions, Member);

    public ContainerUses Containers => field ??= new ContainerUses(Mentions, Fates, Member, Operations);

    public Closures Closures => field ??= new Closures(this);

    /// <summary>Whether there is anything to analyze. This is all that a method with no owner in it costs.</summary>
    public static bool MayConcernOwners(IOperation root, ISymbol member) =>
        TakesHandle(member) || MayDropFields(member) || root.Descendants().Any(MayConcernOwners);

    public bool IsCaptured(ISymbol symbol) => _captured.Contains(symbol);

    public bool IsReassigned(ISymbol symbol) => _reassigned.Contains(symbol);

    /// <summary>False for a variable that can change in ways that the analysis does not see.</summary>
    public bool CanFollow(ISymbol symbol) =>
        !_unfollowed.Contains(symbol) && symbol is not ILocalSymbol { IsRef: true };

    /// <summary>The first name of a plain object that was copied from one unchanging variable to another.</summary>
    public ISymbol FirstName(ISymbol symbol)
    {
        while (_copies.TryGetValue(symbol, out var source) && !IsReassigned(symbol) && !IsReassigned(source))
        {
            symbol = source;
        }

        return symbol;
    }

    /// <summary>
    /// The places where a nested function, or a local function that it calls, reads an outer variable.
    /// </summary>
    public IReadOnlyList<IOperation> Captured(IMethodSymbol function)
    {
        function = function.OriginalDefinition;
        if (!_reached.TryGetValue(function, out var uses))
        {
            var reached = new HashSet<ISymbol>(SymbolEqualityComparer.Default) { function };
            var due = new Stack<ISymbol>(reached);
            _reached.Add(function, uses = []);
            while (due.Count > 0)
            {
                foreach (var use in _captures.TryGetValue(due.Pop(), out var own) ? own : [])
                {
                    if (use is IInvocationOperation call && reached.Add(call.TargetMethod.OriginalDefinition))
                    {
                        due.Push(call.TargetMethod.OriginalDefinition);
                    }
                    else if (use.ReferencedSymbol() is { } name && !IsDeclaredIn(name, function))
                    {
                        uses.Add(use);
                    }
                }
            }
        }

        return uses;
    }

    private static bool MayConcernOwners(IOperation operation) => operation switch
    {
        ILocalFunctionOperation local => TakesHandle(local.Symbol),
        IInstanceReferenceOperation { Parent: IInvocationOperation call } =>
            call.TargetMethod.Does(Effect.Copies) || RunsAHelper(call),
        { Type: not { SpecialType: SpecialType.None } } => false,
        _ when operation.Type.IsFromLibrary() || operation.Type.HandleInside() is not null => true,
        IObjectCreationOperation or IWithOperation or IInvocationOperation or IAwaitOperation
            or { Type.IsValueType: true } => operation.Type.IsDisposableHolder(),
        IFieldReferenceOperation => (operation.Type.ItemType() ?? operation.Type).IsDisposableHolder(),
        IPropertyReferenceOperation property => property.Property.Does(Effect.ShowsValue),
        _ => false,
    };

    private static bool RunsAHelper(IInvocationOperation call) =>
        call.Instance is IInstanceReferenceOperation own
        && own.Type.OwningMembers().Any()
        && call.TargetMethod.IsHelper();

    private static bool MayDropFields(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor }
        && member.ContainingType.OwningMembers().Any(Flow.Entry.IsInitialized);

    private static bool TakesHandle(ISymbol function) =>
        function is IMethodSymbol method
        && (method.Parameters.Any(parameter => parameter.Type.IsHandle())
            || method.ExtensionReceiver()?.Type.IsHandle() == true);

    private static bool IsDeclaredIn(ISymbol symbol, IMethodSymbol function)
    {
        var container = symbol.ContainingSymbol;
        while (container is IMethodSymbol && !container.Is(function))
        {
            container = container.ContainingSymbol;
        }

        return container is IMethodSymbol;
    }

    private void Note(IOperation operation)
    {
        Awaits |= operation.Kind == OperationKind.Await;
        NamesOwner = NamesOwner || operation.Type.IsOwner() || operation.Type.CarriesHandle();
        switch (operation)
        {
            case { Kind: OperationKind.Invalid } or { Type.TypeKind: TypeKind.Error }:
                IsBroken = true;
                break;
            case var _ when operation.IsGlue():
                break;
            case IAnonymousFunctionOperation lambda:
                NoteCaptures(lambda, lambda.Symbol);
                break;
            case ILocalFunctionOperation local:
                NamesOwner |= TakesHandle(local.Symbol);
                NoteCaptures(local, local.Symbol);
                break;
            case IInvocationOperation { Type: var type } call when type.IsOwner():
                CommitsScope |= call.TargetMethod.Does(Effect.Commits);
                break;
            case ICatchClauseOperation:
                HasCatch = true;
                break;
            case IConditionalOperation choice:
                _unfollowed.UnionWith(Rounds.HandlesThatDependOnTheRound(choice));
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation:
                NoteReference(operation, operation.ReferencedSymbol()!);
                break;
        }
    }

    private void NoteReference(IOperation reference, ISymbol symbol)
    {
        if (reference.IsWritten() && reference is not ILocalReferenceOperation { IsDeclaration: true })
        {
            _reassigned.Add(symbol);
        }
        else if (reference.Syntax.Parent is RefExpressionSyntax)
        {
            _unfollowed.Add(symbol);
        }
        else if (reference.Consumer()?.Parent is IVariableDeclaratorOperation { Symbol: var copy }
            && reference.Consumer() is IVariableInitializerOperation
            && reference.Type.IsDisposable()
            && !reference.Type.IsOwner()
            && !copy.Type.IsOwner()
            && symbol.Locations.FirstOrDefault()?.SourceSpan.Start < copy.Locations[0].SourceSpan.Start)
        {
            _copies[copy] = symbol;
        }
    }

    private void NoteCaptures(IOperation operation, IMethodSymbol function)
    {
        var uses = new List<IOperation>();
        foreach (var reference in operation.Descendants())
        {
            if (reference is IInvocationOperation { TargetMethod: { MethodKind: MethodKind.LocalFunction } local }
                && !IsDeclaredIn(local, function))
            {
                uses.Add(reference);
            }

            if (reference is not (ILocalReferenceOperation or IParameterReferenceOperation)
                || reference.ReferencedSymbol() is not { } symbol
                || IsDeclaredIn(symbol, function))
            {
                continue;
            }

            _captured.Add(symbol);
            if (reference.IsWritten())
            {
                _unfollowed.Add(symbol);
            }
            else
            {
                uses.Add(reference);
            }
        }

        _captures[function] = uses;
    }
}
