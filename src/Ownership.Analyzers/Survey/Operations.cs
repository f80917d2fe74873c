using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Survey;

/// <summary>Questions about the shape of a single operation.</summary>
/// <remarks>Those that are asked of every operation go by its kind, which costs far less than a type test.</remarks>
internal static class Operations
{
    // Newer than the Roslyn that this is built against.
    private const OperationKind CollectionExpression = (OperationKind)0x7f;
    private const OperationKind Spread = (OperationKind)0x80;

    /// <summary>Looks through whatever leaves the object the same.</summary>
    public static IOperation Unwrap(this IOperation operation)
    {
        while (true)
        {
            switch (operation.Kind)
            {
                case OperationKind.Conversion when operation is IConversionOperation { OperatorMethod: null } plain:
                    operation = plain.Operand;
                    break;
                case OperationKind.DeclarationExpression:
                    operation = ((IDeclarationExpressionOperation)operation).Expression;
                    break;
                case OperationKind.TranslatedQuery:
                    operation = ((ITranslatedQueryOperation)operation).Operation;
                    break;
                case OperationKind.DelegateCreation:
                    operation = ((IDelegateCreationOperation)operation).Target;
                    break;
                default:
                    return operation;
            }
        }
    }

    /// <summary>The operation that consumes this one's result.</summary>
    public static IOperation? Consumer(this IOperation operation)
    {
        var parent = operation.Parent;
        while (parent is { Kind: OperationKind.Conversion or OperationKind.DeclarationExpression })
        {
            parent = parent.Parent;
        }

        return parent;
    }

    /// <summary>The local, parameter, field or property that the operation names.</summary>
    public static ISymbol? ReferencedSymbol(this IOperation operation) => operation.Kind switch
    {
        OperationKind.LocalReference => ((ILocalReferenceOperation)operation).Local,
        OperationKind.ParameterReference => ((IParameterReferenceOperation)operation).Parameter,
        OperationKind.FieldReference or OperationKind.PropertyReference =>
            ((IMemberReferenceOperation)operation).Member,
        _ => null,
    };

    public static bool IsWritten(this IOperation operation) => operation.Consumer() switch
    {
        IAssignmentOperation assignment => assignment.Target.Unwrap() == operation,
        IIncrementOrDecrementOperation => true,
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => tuple.IsWritten(),
        _ => false,
    };

    public static bool IsNull(this IOperation operation) =>
        operation.Unwrap() is { ConstantValue: { HasValue: true, Value: null } } or IDefaultValueOperation;

    public static bool IsBoolean(this IOperation operation) =>
        operation.Type?.SpecialType == SpecialType.System_Boolean;

    /// <summary>Whether it neither names, calls nor assigns anything. That is about half of all operations.</summary>
    public static bool IsGlue(this IOperation operation) => operation.Kind
        is OperationKind.Literal or OperationKind.Conversion or OperationKind.Argument or OperationKind.Binary
        or OperationKind.ExpressionStatement or OperationKind.Block or OperationKind.VariableDeclarationGroup
        or OperationKind.VariableDeclaration or OperationKind.VariableInitializer or OperationKind.InstanceReference;

    public static bool IsCollectionExpression(this IOperation operation) => operation.Kind == CollectionExpression;

    public static bool IsSpread(this IOperation operation) => operation.Kind == Spread;

    /// <summary>The <c>x</c> of <c>x.ConfigureAwait(…)</c> on an <c>IAsyncDisposable</c>.</summary>
    public static IOperation? ConfiguredDisposable(this IOperation operation) =>
        operation is IInvocationOperation { Type.Name: "ConfiguredAsyncDisposable", Arguments.Length: 2 } call
            ? call.Arguments[0].Value
            : null;

    /// <summary>Whether the syntax is the resource, or declares the variable, of a <c>using</c>.</summary>
    public static bool IsUsingResource(this SyntaxNode syntax) => syntax switch
    {
        VariableDeclaratorSyntax { Parent.Parent: UsingStatementSyntax } => true,
        VariableDeclaratorSyntax { Parent.Parent: LocalDeclarationStatementSyntax statement } =>
            statement.UsingKeyword.IsKind(SyntaxKind.UsingKeyword),
        _ => syntax.Parent is UsingStatementSyntax statement && statement.Expression == syntax,
    };

    public static bool IsUsingVariable(this ISymbol? symbol) =>
        symbol is ILocalSymbol
        && symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax().IsUsingResource() == true;

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
        {
            yield return outer;
        }
    }

    public static IOperation Root(this IOperation operation) => operation.Ancestors().LastOrDefault() ?? operation;

    /// <summary>The lambda or local function that the operation is, declares or refers to.</summary>
    public static IMethodSymbol? NestedFunction(this IOperation operation) => operation switch
    {
        IAnonymousFunctionOperation lambda => lambda.Symbol,
        IFlowAnonymousFunctionOperation lambda => lambda.Symbol,
        ILocalFunctionOperation local => local.Symbol,
        IMethodReferenceOperation { Method: { MethodKind: MethodKind.LocalFunction } local } => local,
        _ => null,
    };

    /// <summary>
    /// The methods that the operation may run, or makes a delegate of. Of a new object, also its disposal.
    /// </summary>
    public static IEnumerable<IMethodSymbol> Callees(this IOperation operation) => operation.Kind switch
    {
        OperationKind.Invocation when operation is IInvocationOperation { TargetMethod: var method } call =>
        [
            call.Instance?.Unwrap() is IInstanceReferenceOperation { Type: { } own } && method.IsAbstract
                ? own.FindImplementationForInterfaceMember(method) as IMethodSymbol ?? method
                : method,
        ],
        OperationKind.ObjectCreation when operation is IObjectCreationOperation { Constructor: { } constructor } =>
            constructor.IsInProject() ? [.. operation.Type.DisposalMethods(), constructor] : [constructor],
        OperationKind.PropertyReference when operation is IPropertyReferenceOperation { Property: var property } =>
            new[] { property.GetMethod, property.SetMethod }.OfType<IMethodSymbol>(),
        OperationKind.MethodReference => [((IMethodReferenceOperation)operation).Method],
        _ => [],
    };

    /// <summary>Whether a task is waited for in the expression that makes it.</summary>
    public static bool IsAwaitedAtOnce(this IOperation task) => task.Consumer() switch
    {
        IInvocationOperation next when next.TargetMethod.Does(Effect.Forwards) => next.IsAwaitedAtOnce(),
        var other => other is IAwaitOperation || task.MemberUsed()?.Does(Effect.Joins) == true,
    };

    /// <summary>The lambda or local function that the operation is in, if any.</summary>
    public static IOperation? FunctionAround(this IOperation operation) =>
        operation.Ancestors().FirstOrDefault(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation);

    public static IMethodSymbol? EnclosingFunction(this IOperation operation) =>
        operation.FunctionAround()?.NestedFunction();

    /// <summary>The method or property that is used on the value, also as an extension or behind <c>?.</c>.</summary>
    public static ISymbol? MemberUsed(this IOperation value) => value.PastNullTest().Consumer() switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMemberReferenceOperation member => member.Member,
        IArgumentOperation { Parameter.Ordinal: 0, Parent: IInvocationOperation { Instance: null } call } =>
            call.TargetMethod,
        _ => null,
    };

    /// <summary>For the <c>a</c> of <c>a?.B</c>, the operation that <c>B</c> is called on; else the same.</summary>
    public static IOperation PastNullTest(this IOperation value) =>
        value.Parent is IConditionalAccessOperation access && access.Operation == value
            ? access.WhenNotNull.Descendants().OfType<IConditionalAccessInstanceOperation>().FirstOrDefault() ?? value
            : value;

    /// <summary>What a call works on: its receiver, or the first argument of a static method.</summary>
    public static IOperation? Container(this IInvocationOperation call) =>
        call.Instance ?? call.Arguments.FirstOrDefault()?.Value;

    /// <summary>Whether the value is a collection that no other code has yet.</summary>
    public static bool IsNewCollection(IOperation value) => value.Unwrap() switch
    {
        IArrayCreationOperation => true,
        IObjectCreationOperation { Type: { } type, Constructor: var constructor } =>
            type.IsUnderSystem() && (type.IsCollection() || constructor?.Does(Effect.Copies) == true),
        IInvocationOperation call => call.TargetMethod.Does(Effect.Copies),
        var other => other.IsCollectionExpression() || other.IsNull(),
    };

    /// <summary>Whether the call is given a token that can be cancelled.</summary>
    public static bool HasToken(this IEnumerable<IArgumentOperation> arguments) => arguments.Any(argument =>
        argument.Parameter?.Type.Name == nameof(CancellationToken)
        && argument.Value.Unwrap() is not (IDefaultValueOperation or IPropertyReferenceOperation { Instance: null }));

    public static bool IsByReference(this IArgumentOperation argument) =>
        argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out;

    public static bool IsDiscarded(this IOperation result) =>
        result.Consumer() is IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation };

    public static bool IsTestForConstant(this IIsPatternOperation test) =>
        ((test.Pattern as INegatedPatternOperation)?.Pattern ?? test.Pattern) is IConstantPatternOperation;

    /// <summary>Whether the value is tested for being some other object, as opposed to null.</summary>
    public static bool IsComparedWithAnother(this IOperation value) => value.Consumer() switch
    {
        IBinaryOperation comparison => !comparison.LeftOperand.IsNull() && !comparison.RightOperand.IsNull(),
        var other => (other as IArgumentOperation)?.Parameter?.ContainingSymbol.Does(Effect.Compares) == true,
    };

    /// <summary>The syntax that declares a symbol which is known to be in source.</summary>
    public static SyntaxNode Declaration(this ISymbol symbol) => symbol.DeclaringSyntaxReferences[0].GetSyntax();
}
