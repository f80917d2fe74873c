namespace Ownership.Analyzers.Flow;

/// <summary>A condition in one form however it is spelled: a subject, and what each outcome says about it.</summary>
internal readonly record struct Test(IOperation Subject, Fact? WhenTrue, Fact? WhenFalse)
{
    public static Test Of(IOperation condition) => condition.Unwrap() switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not => Of(not.Operand).Negated(),
        IIsNullOperation isNull => Is(isNull.Operand, Fact.Null),
        IIsPatternOperation { Pattern: IBinaryPatternOperation or IRelationalPatternOperation } range
            when !range.Value.Type.IsOwner() => Is(range, Fact.True),
        IIsPatternOperation isPattern => Of(isPattern.Value, isPattern.Pattern),
        IBinaryOperation binary => Of(binary),
        var other => Is(other, Fact.True),
    };

    private static Test Of(IBinaryOperation binary)
    {
        var test = binary.OperatorKind switch
        {
            not (BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals) => Is(binary, Fact.True),
            _ when ConstantOf(binary.RightOperand) is { } right => Is(binary.LeftOperand, right),
            _ when ConstantOf(binary.LeftOperand) is { } left => Is(binary.RightOperand, left),
            _ => Is(binary, Fact.True),
        };
        return Opposite(binary.OperatorKind) is null ? test : test.Negated();
    }

    private static Test Of(IOperation value, IPatternOperation pattern) => pattern switch
    {
        INegatedPatternOperation negated => Of(value, negated.Pattern).Negated(),
        IConstantPatternOperation constant when ConstantOf(constant.Value) is { } fact => Is(value, fact),
        IDeclarationPatternOperation { MatchesNull: true } or IDiscardPatternOperation =>
            new(value.Unwrap(), null, Fact.Impossible),
        IDeclarationPatternOperation or ITypePatternOperation or IRecursivePatternOperation =>
            new(value.Unwrap(), Fact.NotNull, MatchesAllButNull(pattern) ? Fact.Null : null),
        _ => new(value.Unwrap(), null, null),
    };

    /// <summary>The operator under which a comparison is filed, if that is its opposite.</summary>
    public static BinaryOperatorKind? Opposite(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.NotEquals => BinaryOperatorKind.Equals,
        BinaryOperatorKind.LessThanOrEqual => BinaryOperatorKind.GreaterThan,
        BinaryOperatorKind.GreaterThanOrEqual => BinaryOperatorKind.LessThan,
        _ => null,
    };

    public static Fact? ConstantOf(IOperation operation) =>
        operation.Unwrap().ConstantValue is { HasValue: true } constant ? Fact.EqualTo(constant.Value) : null;

    /// <summary>What an expression is by its form alone.</summary>
    public static Fact? FactOf(IOperation value) => value.Unwrap() switch
    {
        { ConstantValue.HasValue: true } => ConstantOf(value),
        IDefaultValueOperation { Type: var type } => Fact.DefaultOf(type),
        IObjectCreationOperation or IArrayCreationOperation or IInterpolatedStringOperation => Fact.NotNull,
        IInvocationOperation
        {
            Type.IsReferenceType: true,
            TargetMethod.ReturnNullableAnnotation: not NullableAnnotation.Annotated,
        } => Fact.NotNull,
        var other => other.IsCollectionExpression() ? Fact.NotNull : null,
    };

    private static bool MatchesAllButNull(IPatternOperation pattern) =>
        SymbolEqualityComparer.Default.Equals(pattern.InputType, pattern.NarrowedType)
        && (pattern is not IRecursivePatternOperation parts
            || parts.PropertySubpatterns.Select(property => property.Pattern)
                .Concat(parts.DeconstructionSubpatterns)
                .All(MatchesAnyPart));

    // A handle's Value is never null.
    private static bool MatchesAnyPart(IPatternOperation part) =>
        part is IDeclarationPatternOperation { MatchesNull: true } or IDiscardPatternOperation
        || (part is IDeclarationPatternOperation or IRecursivePatternOperation
            && MatchesAllButNull(part)
            && part.Parent is IPropertySubpatternOperation { Member: var member }
            && member.ReferencedSymbol()?.Does(Effect.ShowsValue) == true);

    private static Test Is(IOperation subject, Fact fact) => new(subject.Unwrap(), fact, fact.Negated());

    private Test Negated() => new(Subject, WhenFalse, WhenTrue);
}
