using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Survey;

/// <summary>What a whole body does with the containers that it names.</summary>
internal sealed class ContainerUses(Mentions mentions, Fates fates, ISymbol member, List<IOperation> operations)
{
    private readonly Dictionary<ISymbol, HashSet<SyntaxNode>> _draining = new(SymbolEqualityComparer.Default);

    /// <summary>
    /// Whether the items of a member are looked after somewhere in the body, apart from by removing them.
    /// </summary>
    public bool IsLookedAfter(ISymbol container, SyntaxNode apartFrom) =>
        mentions.Of(container).Any(mention => !apartFrom.Contains(mention.Syntax)
            && mention.MemberUsed()?.Does(Effect.Gives) != true
            && fates.Of(mention) is var fate and not Fate.Read
            && !(fate == Fate.Stored && IsGetOrAdd(mention)))
        || IsLeftToOwnCode(container, Deeds.Released);

    /// <summary>Whether the body may take items out of the container, or replace it.</summary>
    public bool MayLetGo(ISymbol container) =>
        member.IsDisposal() || mentions.Of(container).Any(LetsGo)
        || IsLeftToOwnCode(container, Deeds.Shrunk | Deeds.Written | Deeds.Released);

    /// <summary>Whether a path that takes items out reads the container first, and before it returns.</summary>
    public bool LetsGoInSight(ISymbol container) =>
        !member.IsDisposal()
        && !mentions.Of(container).Any(mention => mention.IsWritten()
            || mention.Syntax.Ancestors().OfType<FinallyClauseSyntax>().Any());

    /// <summary>Whether the body, or other code that it calls, takes items out of what a helper has searched.</summary>
    public bool TakesOutAfter(IMethodSymbol helper) => helper.Summary()!.Members.Any(items =>
        items.TypeOf().IsCollection()
        && (mentions.Of(items).Any(LetsGo)
            || operations.OfType<IInvocationOperation>().Any(call => !call.TargetMethod.Is(helper)
                && call.TargetMethod.ContainingType.Is(helper.ContainingType)
                && call.TargetMethod.Summary()?.Does(items, Deeds.Shrunk) == true)));

    /// <summary>
    /// Whether a condition of the statement is about how much a local holds: it counts the items, or it ends a loop
    /// that disposes or awaits them. Which way it goes depends on arithmetic, so nothing can be told from there on.
    /// </summary>
    public bool IsDrainedBy(SyntaxNode statement, ISymbol local)
    {
        if (!_draining.TryGetValue(local, out var statements))
        {
            _draining.Add(
                local, statements = fates.Of(local) == Fate.Read && !HoldsTasks(local) ? [] : [.. Draining(local)]);
        }

        return statements.Contains(statement);
    }

    /// <summary>Whether a channel, dictionary or task source that was made here still has room at a call.</summary>
    public bool HasRoom(ISymbol? container, SyntaxNode call)
    {
        if (container is not ILocalSymbol || mentions.InitializerOf(container) is not { } creation)
        {
            return false;
        }

        var isRepeated = call.IsRepeatedWithout(container) || mentions.At(call)?.EnclosingFunction() is not null;
        var earlier = mentions.Of(container).Where(mention => mention.Syntax.Span.End < call.SpanStart).ToList();
        var capacity = creation is IInvocationOperation maker && maker.TargetMethod.IsUnderSystem()
            ? maker.TargetMethod.Does(Effect.MayEvict)
                ? maker.Arguments[0].Value.ConstantValue.Value as int? ?? 0
                : int.MaxValue
            : creation is IObjectCreationOperation { Initializer: null, Arguments.IsEmpty: true } ? 1 : 0;
        return earlier.Count < capacity
            && (capacity == int.MaxValue || !isRepeated)
            && !earlier.Any(mention => mention.Ancestors().OfType<IInvocationOperation>().FirstOrDefault()
                ?.TargetMethod.Does(Effect.Seals) == true);
    }

    /// <summary>Whether the body may take back what a call has left in its object.</summary>
    public bool MayUndo(SyntaxNode call) =>
        operations.Exists(later => later.Syntax.SpanStart > call.Span.End && later switch
        {
            IEventAssignmentOperation handler => !handler.Adds,
            IAssignmentOperation { Target: IMemberReferenceOperation } assignment => assignment.Value.IsNull(),
            IInvocationOperation { TargetMethod: var method } => method.Does(Effect.Removes | Effect.Drops)
                || (method.ContainingType.Is(member.ContainingType) && method.Summary() is not { OnlyLooks: true }),
            _ => false,
        });

    /// <summary>
    /// Whether code of its type that the body calls, or that calls it, may do any of that to a member.
    /// </summary>
    public bool IsLeftToOwnCode(ISymbol container, Deeds any) =>
        container is IFieldSymbol or IPropertySymbol
        && (operations.OfType<IInvocationOperation>().Any(call =>
                call.TargetMethod is { MethodKind: not MethodKind.LocalFunction } callee
                && callee.ContainingType.Is(container.ContainingType) && callee.MayDo(container, any))
            || member.Callers().Any(caller => caller.MayDo(container, any & ~Own(container))));

    /// <summary>Whether it asks about the field in a way whose answer no summary can read.</summary>
    public bool AsksAbout(ISymbol field) => operations.Exists(test =>
        test.IsBoolean()
        && test.Callees().Any(callee => callee.Summary() is { Answer: null } asked && asked.Does(field, Deeds.Named)));

    // What the body does itself shows in its callers' summaries too.
    private Deeds Own(ISymbol container) =>
        member.Summary()?.Inputs.TryGetValue(container.Key(), out var deeds) == true ? deeds : Deeds.None;

    private static bool LetsGo(IOperation container) => container.Consumer() switch
    {
        ICoalesceAssignmentOperation => false,
        IPropertyReferenceOperation item => item.IsWritten(),
        _ => (container.IsWritten() && container.Consumer()!.Parent is not IObjectOrCollectionInitializerOperation)
            || container.MemberUsed()?.Does(Effect.Removes | Effect.Drops | Effect.Empties) == true,
    };

    // As in 'items.Count == 0' and 'items.Any()', but not 'items.Count == wanted'.
    private static bool IsTestForEmpty(IOperation items) =>
        items.Ancestors().FirstOrDefault(Operations.IsBoolean) is not IBinaryOperation comparison
        || comparison.ChildOperations.Any(side => side.ConstantValue.Value is 0 or 1);

    // As in 'if (!map.TryGetValue(key, out var item)) map[key] = item = Make();', where what is stored is the new one.
    private bool IsGetOrAdd(IOperation container) =>
        container.Consumer() is IInvocationOperation lookup
        && lookup.Arguments.FirstOrDefault(Operations.IsByReference)?.Value.Unwrap() is ILocalReferenceOperation item
        && mentions.ValuesOf(item.Local).Count() > 1;

    private static bool HoldsTasks(ISymbol collection) => collection.TypeOf().ItemType().IsTask();

    private IEnumerable<SyntaxNode> Draining(ISymbol local)
    {
        var declaration = local.Locations[0].SourceSpan;
        foreach (var mention in mentions.Of(local))
        {
            var statement = mention.Syntax.FirstAncestorOrSelf<StatementSyntax>();
            var isCounted = mention.MemberUsed()?.Does(Effect.Counts) == true && IsTestForEmpty(mention);
            var isPartTested = mention.Consumer() is IMemberReferenceOperation part
                && part.Type.IsHandle()
                && part.Consumer() is IBinaryOperation or IIsPatternOperation;
            if (statement is not null && (isCounted || isPartTested))
            {
                yield return statement;
            }

            var drains = fates.Of(mention) != Fate.Read
                || (HoldsTasks(local)
                    && mention.MemberUsed()?.Does(Effect.Takes) != true
                    && mention.Consumer()?.IsWritten() != true);
            foreach (
                var loop in drains && !local.TypeOf().IsAwaitable()
                    ? mention.Syntax.Ancestors().Where(Nodes.IsLoop)
                    : [])
            {
                if (!loop.Span.Contains(declaration))
                {
                    yield return loop;
                }
            }
        }
    }
}
