using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>What a whole body does with the containers that it names.</summary>
internal sealed class ContainerUses(Mentions mentions, Fates fates, ISymbol member, List<IOperation> operations)
{
    private readonly Dictionary<ISymbol, HashSet<SyntaxNode>> _draining = new(SymbolEqualityComparer.Default);

    /// <summary>Whether a local only ever holds collections that this body made.</summary>
    public bool IsMadeHere(ISymbol? container) =>
        container is ILocalSymbol
        && mentions.ValuesOf(container).Any()
        && mentions.ValuesOf(container).All(Operations.IsNewCollection);

    /// <summary>Whether the items of a member are looked after somewhere in the body, apart from by removing them.</summary>
    public bool IsLookedAfter(ISymbol container, SyntaxNode apartFrom) =>
        mentions.Of(container).Any(mention => !apartFrom.Contains(mention.Syntax)
            && mention.MemberUsed()?.Does(Effect.Gives) != true
            && fates.Of(mention) != Fate.Read)
        || IsLeftToOwnCode(container);

    /// <summary>Whether the body may take items out of the container, or replace it.</summary>
    public bool MayLetGo(ISymbol container) =>
        member.IsDisposal()
        || mentions.Of(container).Any(mention => mention.IsWritten() && mention.Consumer() is not ICoalesceAssignmentOperation
            || (mention.Consumer() is IPropertyReferenceOperation item && item.IsWritten())
            || (mention.Consumer() is not IPropertyReferenceOperation
                && mention.MemberUsed() is { } used
                && (used.Does(Effect.Gives | Effect.Drops | Effect.Empties) || used.Name == "Remove")))
        || IsLeftToOwnCode(container);

    /// <summary>
    /// Whether a condition of the statement is about how much a local holds: it counts the items, or it ends a loop
    /// that disposes or awaits them. Which way it goes depends on arithmetic, so nothing can be told from there on.
    /// </summary>
    public bool IsDrainedBy(SyntaxNode statement, ISymbol local)
    {
        if (!_draining.TryGetValue(local, out var statements))
        {
            _draining.Add(local, statements = fates.Of(local) == Fate.Read && !HoldsTasks(local) ? [] : [.. Draining(local)]);
        }

        return statements.Contains(statement);
    }

    private static bool HoldsTasks(ISymbol collection) => collection.TypeOf() switch
    {
        IArrayTypeSymbol array => array.ElementType.IsTask(),
        var other => other is INamedTypeSymbol named && !named.IsTask() && named.TypeArguments.Any(KnownTypes.IsTask),
    };

    private bool IsLeftToOwnCode(ISymbol container) =>
        container is IFieldSymbol or IPropertySymbol
        && operations.OfType<IInvocationOperation>().Any(call =>
            call.TargetMethod.ContainingType.Is(container.ContainingType)
            && Callees.Touches(call.TargetMethod, container));

    private IEnumerable<SyntaxNode> Draining(ISymbol local)
    {
        var declaration = local.Locations[0].SourceSpan;
        foreach (var mention in mentions.Of(local))
        {
            var statement = mention.Syntax.FirstAncestorOrSelf<StatementSyntax>();
            var isCounted = mention.MemberUsed()?.Does(Effect.Counts) == true && statement is not ForStatementSyntax
                and not WhileStatementSyntax;
            var isPartTested = mention.Consumer() is IMemberReferenceOperation part
                && part.Type.IsHandle()
                && part.Consumer() is IBinaryOperation or IIsPatternOperation;
            if (statement is not null && (isCounted || isPartTested))
            {
                yield return statement;
            }

            var drains = fates.Of(mention) != Fate.Read
                || (HoldsTasks(local) && mention.MemberUsed()?.Does(Effect.Takes) != true && mention.Consumer()?.IsWritten() != true);
            foreach (var loop in drains ? mention.Syntax.Ancestors().Where(Text.IsLoop) : [])
            {
                if (!loop.Span.Contains(declaration))
                {
                    yield return loop;
                }
            }
        }
    }
}
