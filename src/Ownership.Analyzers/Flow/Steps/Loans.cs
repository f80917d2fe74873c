namespace Ownership.Analyzers.Flow.Steps;

/// <summary>What a container shows of an item that it keeps.</summary>
internal static class Loans
{
    /// <summary>The item is borrowed, unless the method may be on its way to taking it out.</summary>
    public static Operand? From(Path path, IOperation? container, IOperation item, Effect effect)
    {
        var isTask = item.Type.TaskResult().IsHandle();
        if (container is null || !(isTask || item.Type.IsOwner()))
        {
            return null;
        }

        var name = path.Function.Places.ContainerOf(container);
        var isKept = effect.Has(Effect.Serves)
            || name is IFieldSymbol or IPropertySymbol
            || (name is IParameterSymbol parameter && IsLookedUpIn(parameter, item))
            || (path.Function.Places.Innermost(container) is IInvocationOperation call
                && call.TargetMethod.Does(Effect.Serves));
        var mayLetGo = name is null ? path.Body.Member.IsDisposal() : path.Body.Containers.MayLetGo(name);

        // Spending an item where it lies is deliberate, unlike a using on what a look-up returned.
        var isDeliberate = !effect.Has(Effect.Serves)
            && (path.Body.Member.IsClosing() || item.Consumer() is IInvocationOperation { IsImplicit: false });
        return !isKept || isDeliberate ? null
            : !mayLetGo ? Of(item, isTask)
            : !isTask && path.Function.Variables.Find(container) is { IsMember: true } own
                && IsReturned(item, path.Body) && path.Body.Containers.LetsGoInSight(name!)
                ? Operand.Of(item, Of(item, isTask).Unnamed! with { Keeper = own })
            : null;
    }

    /// <summary>The item of a <c>foreach</c> that searches a collection, and returns what it finds.</summary>
    public static Operand? InLoop(Path path, IOperation current)
    {
        if (current.Syntax.FirstAncestorOrSelf<ForEachStatementSyntax>() is not { } statement
            || path.Body.Mentions.At(statement) is not IForEachLoopOperation { Locals: [var item] } loop
            || path.Body.Fates.Of(item) != Fate.Returned)
        {
            return null;
        }

        var items = loop.Collection.Unwrap();
        var whole = items is IPropertyReferenceOperation { Instance: { } map } && map.Type.IsCollection() ? map : items;
        return whole.Type.IsSequence() || whole.ReferencedSymbol() is not (IFieldSymbol or IPropertySymbol)
            ? null
            : From(path, whole, current.Parent as IConversionOperation ?? current, Effect.None);
    }

    public static Operand Of(IOperation item, bool isTask) => Operand.Of(
        item, new Value(Status.Borrowed, item.Syntax)
        {
            Carrier = isTask ? Carrier.Task : Carrier.Value,
            IsInferred = true,
        });

    // A list that is passed in may be there to be used up. A dictionary that is asked for a key is not.
    private static bool IsLookedUpIn(IParameterSymbol container, IOperation item) =>
        Layout.Of(container.Type).Element?.Name == nameof(KeyValuePair<,>)
        && !container.IsMarkedTakesOwnership()
        && !item.Syntax.IsRepeatedWithout(container);

    private static bool IsReturned(IOperation item, Body body) =>
        (item is ILocalReferenceOperation filled ? body.Fates.Of(filled.Local) : body.Fates.At(item.Syntax)) is var fate
        && fate.Has(Fate.Returned)
        && !fate.Has(Fate.Spent | Fate.Unknown);
}
