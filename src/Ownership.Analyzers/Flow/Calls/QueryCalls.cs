using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>
/// The operators of LINQ, and enumeration. A query may make owners, drop them, and need others to be alive.
/// </summary>
internal sealed class QueryCalls(Path path, Owners owners, Views views, Work work) : IKnownCalls
{
    private const Effect Queries = Effect.Maps | Effect.Filters | Effect.Picks | Effect.Buffers | Effect.Enumerates;

    public Operand? Call(CallSite site)
    {
        var isQuery = site.Does(Queries) || (site.Does(Effect.Repeats) && site.Call.Type.IsSequence());
        if (!isQuery || site.Subject is not { } source)
        {
            return null;
        }

        var result = !site.Does(Effect.Buffers) || site.Call.Type.IsSequence()
            ? Operand.Of(site.Call, OwnersOf(site, source) ?? ViewOf(site) ?? LoanOf(site))
            : Collect(Gives(site) ? Operand.Of(site.Call, Status.Source) : source, site.Call);
        foreach (var operand in site.Operands.Prepend(site.Receiver))
        {
            Pass(operand, site);
        }

        return result;
    }

    /// <summary>The items of a sequence, once all of them have been read.</summary>
    public Operand Collect(Operand source, IOperation result)
    {
        var value = path.ValueOf(source);
        var type = result.Type.TaskResult() ?? result.Type;
        var carrier = result.Type.IsAwaitable() ? Carrier.Task : Carrier.Collection;
        var held = YieldsOwners(source) && (type is null || type.HoldsHandles())
            ? new Value(Status.Holding, result.Syntax) { Carrier = carrier, IsInferred = true }
            : null;
        var collected = Operand.Of(result, held) with { Work = work.Of(source) };

        // Reading a query of tasks starts them.
        return value?.Status == Status.View && (source.Type.ItemType().IsTask() || result.Type.IsAwaitable())
            ? work.Start(collected, views.DependingOn([source], result.Syntax, Carrier.Task))
            : collected;
    }

    // A collection in a local that is named again is still that local's to dispose.
    private bool YieldsOwners(Operand source) => path.ValueOf(source)?.Status switch
    {
        Status.Source => true,
        Status.Holding => !source.IsNamed && !path.Body.Mentions.IsNamedAfter(source.Origin?.Symbol, source.Syntax),
        _ => source.Parts.Length > 0 && source.Leaves.All(leaf => leaf.Unnamed is { IsOwed: true }),
    };

    private bool Gives(CallSite site) =>
        site.Does(Effect.Maps) && site.Callbacks.Any(callback => path.Body.Closures.Gives(callback.Value));

    private Value? OwnersOf(CallSite site, Operand source)
    {
        var made = new Value(Status.Source, site.Call.Syntax) { Carrier = Carrier.Collection, IsInferred = true };
        var gives = Gives(site);
        if (!YieldsOwners(source) || (site.Does(Effect.Enumerates) && source.Origin is not null))
        {
            return gives ? made : null;
        }

        var isBuffered = site.Does(Effect.Buffers)
            || path.ValueOf(source) is not { Status: Status.Source, Traits: Traits.None };
        var dropsSome = site.Does(Effect.Filters) || (site.Does(Effect.Picks) && (isBuffered || site.Callbacks.Any()));
        var dropsAll = site.Does(Effect.Maps) && (gives || !site.Call.Type.HoldsHandles());
        var fate = path.Body.Fates.InCallbacks(site.Arguments);
        if ((dropsSome || dropsAll)
            && fate == Fate.Read
            && !source.Type.ItemType().IsTask()
            && !site.Callbacks.Any(IsNullTest))
        {
            path.Report(DroppedOwner.Filtered(site.Call.Syntax, site.Method));
            return null;
        }

        return site.Does(Effect.Maps) ? (gives ? made : null)
            : site.Does(Effect.Picks) && !site.Call.Type.IsSequence() ? Packs.Gift(site.Call).Unnamed
            : site.Does(Effect.Enumerates) || (site.Does(Queries) && site.Call.Type.IsSequence())
                ? made with { Traits = isBuffered ? Traits.Buffered : Traits.None }
            : null;
    }

    private static bool IsNullTest(IArgumentOperation predicate) =>
        predicate.Value.Syntax is LambdaExpressionSyntax
        {
            Body: BinaryExpressionSyntax or IsPatternExpressionSyntax,
        } lambda
        && lambda.Body.DescendantTokens().Count() <= 4
        && lambda.Body.GetLastToken().IsKind(SyntaxKind.NullKeyword);

    private Value? LoanOf(CallSite site) =>
        site.Does(Effect.Lends) ? Loans.From(path, site.Container, site.Call, site.Effect)?.Unnamed : null;

    private Value? ViewOf(CallSite site)
    {
        var isLazy = site.Call.Type.IsSequence() && !(site.Call.IsImplicit && site.Does(Effect.Enumerates));
        var inputs = site.Operands.Prepend(site.Receiver).OfType<Operand>().Where(each => each.Kind == OwnerKind.None);
        return isLazy ? views.DependingOn(inputs, site.Call.Syntax, Carrier.Lambda) : null;
    }

    // The items of a literal that is enumerated keep their own names, unless the loop acts as their owner.
    private void Pass(Operand? operand, CallSite site)
    {
        var isOnlyRead = operand is { Parts.Length: > 0 } && path.Body.Fates.At(operand.Syntax) == Fate.Read;
        foreach (var item in operand?.Leaves ?? [])
        {
            var keepsWork = site.Does(Effect.Buffers | Effect.Counts) && work.Of(item).Length > 0;
            if (!keepsWork && !(isOnlyRead && path.ValueOf(item)?.Status == Status.Owned))
            {
                owners.Escape(item);
            }
        }
    }
}
