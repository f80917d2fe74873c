namespace Ownership.Analyzers.Survey;

/// <summary>
/// Finds the handles of a loop whose fate only arithmetic could show: one that the last round hands over while the
/// others clone it, or one that is filled whenever a counter is back at its start.
/// </summary>
internal static class Rounds
{
    public static IEnumerable<ISymbol> HandlesThatDependOnTheRound(IConditionalOperation choice)
    {
        var isLast = IsLastRound(choice.Condition);
        if ((!isLast && !IsCounterAt(choice.Condition)) || LoopAround(choice) is not { } loop)
        {
            return [];
        }

        return choice.Descendants()
            .Where(reference => reference is ILocalReferenceOperation or IParameterReferenceOperation
                && reference.Type.IsHandle()
                && (isLast || reference.IsWritten()))
            .Select(reference => reference.ReferencedSymbol()!)
            .Where(handle => handle.Locations.FirstOrDefault()?.SourceSpan.Start < loop.Syntax.SpanStart);
    }

    private static bool IsLastRound(IOperation condition) => condition switch
    {
        IUnaryOperation not => IsLastRound(not.Operand),
        ILocalReferenceOperation { Local: var flag } => LoopAround(condition) is { } loop
            && loop.Descendants().OfType<IVariableDeclaratorOperation>()
                .FirstOrDefault(declarator => declarator.Symbol.Is(flag))?.Initializer?.Value is { } value
            && ((value is IBinaryOperation && IsLastRound(value))
                || value.DescendantsAndSelf().Any(part => TellsTheRound(part, loop))),
        _ => condition is IBinaryOperation && condition.ChildOperations.Any(side => side is IBinaryOperation
        {
            OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract,
            RightOperand.ConstantValue.Value: 1,
        }),
    };

    // A counter, the collection itself, or whether two variables are the same.
    private static bool TellsTheRound(IOperation part, IOperation loop) =>
        (part.Type is { SpecialType: not SpecialType.System_String } type && (type.IsCollection() || type.IsSequence()))
        || (part is IInvocationOperation { TargetMethod: var method }
            && (method.Does(Effect.Compares) || method.Name == "MoveNext"))
        || (part is IBinaryOperation && part.ChildOperations.All(side => side.Unwrap()
            is ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation))
        || (part.ReferencedSymbol() is { } counter
            && loop.Descendants().Any(other => counter.Is(other.ReferencedSymbol()) && other.IsWritten()));

    private static bool IsCounterAt(IOperation condition) => condition is IBinaryOperation
    {
        OperatorKind: BinaryOperatorKind.Equals,
        LeftOperand.Type.SpecialType: SpecialType.System_Int32 or SpecialType.System_Int64,
    };

    private static IOperation? LoopAround(IOperation? operation)
    {
        while (operation is not (null or ILoopOperation))
        {
            operation = operation.Parent;
        }

        return operation;
    }
}
