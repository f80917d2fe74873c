namespace Ownership.Analyzers.Members;

/// <summary>Ways around the tree of a method's operations.</summary>
internal static class OperationTrees
{
    public static IEnumerable<IOperation> AncestorsAndSelf(this IOperation operation) =>
        operation.Ancestors().Prepend(operation);

    /// <summary>What a lambda returns.</summary>
    public static IEnumerable<IOperation> Results(this IAnonymousFunctionOperation function) =>
        function.Descendants().OfType<IReturnOperation>()
            .Where(exit => exit.FunctionAround() == function)
            .Select(exit => exit.ReturnedValue)
            .OfType<IOperation>();

    /// <summary>The value inside any conversions.</summary>
    public static IOperation Unconverted(this IOperation value) => value switch
    {
        IConversionOperation conversion => Unconverted(conversion.Operand),
        IDelegateCreationOperation creation => Unconverted(creation.Target),
        _ => value,
    };

    /// <summary>For the <c>a</c> of <c>a?.B</c>, the operation that <c>B</c> is called on; else the same.</summary>
    public static IOperation PastNullTest(this IOperation value) =>
        value.Parent is IConditionalAccessOperation access && access.Operation == value
            ? access.WhenNotNull.Descendants().OfType<IConditionalAccessInstanceOperation>().FirstOrDefault() ?? value
            : value;
}
