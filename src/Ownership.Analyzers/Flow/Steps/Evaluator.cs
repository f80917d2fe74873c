using System.Runtime.CompilerServices;
using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Evaluates an expression from the inside out, and leaves the meaning of each kind to its own step.</summary>
internal sealed class Evaluator(
    Path path,
    Owners owners,
    Reads reads,
    Patterns patterns,
    Assignments assignments,
    Dispatcher calls,
    QueryCalls queries,
    Returns returns) : IEvaluator
{
    public Operand Evaluate(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        operation = operation.Unwrap();
        switch (operation)
        {
            case { ConstantValue.HasValue: true } or IDefaultValueOperation:
                return Operand.Of(operation) with { Known = Test.FactOf(operation) };
            case ILocalReferenceOperation or IParameterReferenceOperation or IFlowCaptureReferenceOperation:
                return reads.Variable(operation);
            case IMemberReferenceOperation member and (IFieldReferenceOperation or IPropertyReferenceOperation):
                return reads.Member(member, EvaluateReceiver(member));
            case ISimpleAssignmentOperation assignment:
                return assignments.Assign(assignment, this);
            case IInvocationOperation call:
                return call.ConfiguredDisposable() is { } disposable
                    ? Evaluate(disposable)
                    : calls.Call(call, call.TargetMethod, call.Instance, call.Arguments, this);
            case IObjectCreationOperation { Constructor: { } constructor } creation:
                return calls.Call(creation, constructor, null, creation.Arguments, this);
            case IAwaitOperation wait:
                return reads.Await(wait, Evaluate(wait.Operation));
            case IFlowAnonymousFunctionOperation or IMethodReferenceOperation:
                return calls.MakeDelegate(operation, this);
            case IFlowCaptureOperation capture:
                assignments.Capture(capture, this);
                break;
            case IDeconstructionAssignmentOperation deconstruction:
                assignments.Deconstruct(deconstruction, this);
                break;
            case IEventAssignmentOperation subscription:
                assignments.Subscribe(subscription, this);
                break;
            case IExpressionStatementOperation statement:
                Discard(statement.Operation);
                break;
            case IReturnOperation { ReturnedValue: { } yielded }:
                returns.Yield(Evaluate(yielded), operation);
                break;
            case IIsPatternOperation constant when constant.IsTestForConstant():
            case IIsNullOperation or IIsTypeOperation or IInterpolationOperation:
                Inspect(operation.ChildOperations.First());
                break;
            case IIsPatternOperation test:
                patterns.Match(test, Evaluate(test.Value));
                break;
            case IBinaryOperation binary:
                Compare(binary);
                break;
            default:
                return ItemsOf(operation) is { } items ? EvaluateLiteral(operation, items) : EvaluateParts(operation);
        }

        return Operand.Of(operation);
    }

    public IOperation EvaluatePlace(IOperation target)
    {
        target = target.Unwrap();
        switch (target)
        {
            case IFlowCaptureReferenceOperation:
                return path.Function.Captures.Resolve(target);
            case IMemberReferenceOperation member:
                EvaluateReceiver(member);
                break;
            case not (ILocalReferenceOperation or IParameterReferenceOperation or IDiscardOperation):
                Evaluate(target);
                break;
        }

        return target;
    }

    private static IEnumerable<IOperation>? ItemsOf(IOperation literal) => literal switch
    {
        ITupleOperation tuple => tuple.Elements,
        IAnonymousObjectCreationOperation anonymous =>
            anonymous.Initializers.Select(member => (member as IAssignmentOperation)?.Value ?? member),
        IArrayCreationOperation { Initializer: { } initializer } => initializer.ElementValues,
        IArrayInitializerOperation initializer => initializer.ElementValues,
        IArrayCreationOperation { Type: var type } array when type.HandleInside() is not null => array.DimensionSizes,
        _ => literal.IsCollectionExpression() ? literal.ChildOperations : null,
    };

    private Operand EvaluateLiteral(IOperation literal, IEnumerable<IOperation> items)
    {
        var parts = calls.InOrder(items, item => item.IsSpread() ? Spread(item) : Evaluate(item));
        Array.ForEach(parts, part => owners.Use(part));
        var whole = parts.Length == 0 ? Operand.Of(literal, Status.Empty) : Operand.Of(literal) with { Parts = parts };
        whole = whole with { Known = Fact.NotNull };
        return literal is IAnonymousObjectCreationOperation ? whole.Inferred() : whole;
    }

    private Operand Spread(IOperation spread)
    {
        var items = Evaluate(spread.ChildOperations.First());
        return queries.Collect(items, spread) with { Type = items.Type };
    }

    // For anything without a meaning of its own, such as syntax newer than this analyzer, owners escape.
    private Operand EvaluateParts(IOperation operation)
    {
        Operand? first = null;
        foreach (var child in operation.ChildOperations)
        {
            var part = Evaluate(child);
            first ??= part;
            owners.Escape(part);
        }

        if (operation is IAssignmentOperation or IIncrementOrDecrementOperation)
        {
            var place = operation.ChildOperations.First();
            path.State = path.Function.Subjects.Invalidate(path.State, place);
            if (path.Function.Variables.Find(place) is { IsInput: true } input)
            {
                path.Notes!.Note(input, Deeds.Written);
                path.Forget(input);
            }
        }

        return operation.Type.IsSpanOrMemory() && first is not null
            ? reads.Slice(first, operation)
            : Operand.Of(operation);
    }

    private Operand? EvaluateReceiver(IMemberReferenceOperation reference)
    {
        var instance = reference.Instance is null ? null : Evaluate(reference.Instance);
        foreach (var argument in reference.ChildOperations.OfType<IArgumentOperation>())
        {
            owners.Escape(Evaluate(argument.Value));
        }

        return instance;
    }

    private void Discard(IOperation expression)
    {
        var result = Evaluate(expression);
        path.Resolve(expression, succeeded: true);
        if (expression is not IAssignmentOperation)
        {
            owners.Drop(result);
        }
    }

    /// <summary>Looks at something without keeping it.</summary>
    private void Inspect(IOperation operation)
    {
        var operand = Evaluate(operation);
        if (!Assertions.IsOnlyReported(operation))
        {
            owners.Drop(operand);
        }
    }

    private void Compare(IBinaryOperation binary)
    {
        if (binary.LeftOperand.IsNull() || binary.RightOperand.IsNull())
        {
            Inspect(binary.LeftOperand);
            Inspect(binary.RightOperand);
            return;
        }

        // Two handles that are compared may be one and the same.
        var (left, right) = (Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand));
        if (!left.Type.IsTask())
        {
            owners.Compare(left, binary);
            owners.Compare(right, binary);
        }
    }
}
