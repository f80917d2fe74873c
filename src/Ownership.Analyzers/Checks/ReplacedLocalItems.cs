namespace Ownership.Analyzers.Checks;

/// <summary>
/// Finds an item of a local collection that is overwritten while nothing else can reach its owner. Paths follow such a
/// collection only as a whole.
/// </summary>
internal static class ReplacedLocalItems
{
    public static Diagnostic? Check(IOperation operation, Body body)
    {
        if (operation is not ISimpleAssignmentOperation { Target: var item }
            || !item.Type.IsHandle()
            || PartsOf(item) is not (ILocalReferenceOperation { Local: var local }, var key)
            || !body.Mentions.IsMadeHere(local)
            || body.IsReassigned(local))
        {
            return null;
        }

        // In a loop, what is written later has run before too.
        var end = item.Syntax.Ancestors().LastOrDefault(Nodes.IsLoop)?.Span.End ?? operation.Syntax.Span.End;
        var earlier = body.Mentions.Of(local).Where(mention => mention.Syntax.SpanStart < end).ToList();
        var isFull = earlier.Any(mention => HasFilled(mention.Consumer()!, key, item))
            || (IsDense(local.Type) && IsFilledWithNewOwners(local, earlier, body));
        return isFull && earlier.All(OnlyFills) ? DroppedOwner.Replaced(item.Syntax, local) : null;
    }

    private static (IOperation? Container, IOperation? Key) PartsOf(IOperation item) => item switch
    {
        IArrayElementReferenceOperation { Indices.Length: 1 } slot => (slot.ArrayReference, slot.Indices[0]),
        IPropertyReferenceOperation { Arguments.Length: 1 } entry when entry.Property.Does(Effect.Drops) =>
            (entry.Instance, entry.Arguments[0].Value),
        _ => default,
    };

    // Each place of a list has an item.
    private static bool IsDense(ITypeSymbol collection) => collection is INamedTypeSymbol { Arity: 1 };

    private static bool OnlyFills(IOperation container) =>
        container.Consumer()!.IsWritten() || container.MemberUsed()?.Does(Effect.Takes | Effect.Counts) == true;

    private static bool IsNewOwner(IOperation? value) => ((value as IAwaitOperation)?.Operation ?? value) switch
    {
        IInvocationOperation call => call.TargetMethod.GivesOwner(),
        var other => other is IObjectCreationOperation,
    };

    // An earlier statement of a block around the item, which writes the same constant key.
    private static bool HasFilled(IOperation other, IOperation? key, IOperation item) =>
        other.Parent is ISimpleAssignmentOperation { Syntax.Parent: ExpressionStatementSyntax statement } filling
        && statement.Span.End < item.Syntax.SpanStart
        && statement.Parent is BlockSyntax block
        && block.Contains(item.Syntax)
        && IsNewOwner(filling.Value)
        && key?.ConstantValue.Value is { } constant
        && constant.Equals(PartsOf(other).Key?.ConstantValue.Value);

    private static bool IsFilledWithNewOwners(ISymbol list, List<IOperation> mentions, Body body)
    {
        var creation = body.Mentions.InitializerOf(list);
        var adds = ((creation as IObjectCreationOperation)?.Initializer?.Initializers ?? Enumerable.Empty<IOperation>())
            .Concat(mentions.Select(mention => mention.Consumer()!))
            .OfType<IInvocationOperation>()
            .Where(call => call.TargetMethod.Does(Effect.Takes))
            .Select(call => call.Arguments.Last().Value);
        List<IOperation> items = creation?.IsCollectionExpression() == true
            ? [.. adds, .. creation.ChildOperations]
            : [.. adds];
        return items.Count > 0 && items.All(IsNewOwner);
    }
}
