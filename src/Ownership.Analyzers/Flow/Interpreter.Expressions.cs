using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// Evaluates expressions, and reads variables and members.
internal sealed partial class Interpreter
{
    private Operand Evaluate(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        operation = operation.Unwrap();
        switch (operation)
        {
            case { ConstantValue.HasValue: true }:
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation or IFlowCaptureReferenceOperation:
                return Read(operation);
            case IFieldReferenceOperation or IPropertyReferenceOperation:
                return ReadMember((IMemberReferenceOperation)operation);
            case ISimpleAssignmentOperation assignment:
                return Assign(assignment);
            case IInvocationOperation call:
                return Invoke(call);
            case IObjectCreationOperation { Constructor: { } constructor } creation:
                return Call(creation, constructor, null, creation.Arguments);
            case IAwaitOperation wait:
                return Await(wait);
            case IFlowAnonymousFunctionOperation lambda when !Assertions.IsExpectedToThrow(lambda):
                return Close(lambda, lambda.Symbol, Carrier.Lambda);
            case IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction } reference:
                return Close(reference, reference.Method, Carrier.Lambda);
            case IFlowCaptureOperation capture:
                Capture(capture);
                break;
            case IDeconstructionAssignmentOperation deconstruction:
                Deconstruct(deconstruction);
                break;
            case IExpressionStatementOperation statement:
                Discard(statement.Operation);
                break;
            case IReturnOperation { ReturnedValue: { } yielded }:
                Yield(Evaluate(yielded));
                break;
            case IIsPatternOperation test:
                Match(test);
                break;
            case IBinaryOperation binary:
                Compare(binary);
                break;
            case IIsNullOperation or IIsTypeOperation or IInterpolationOperation:
                Inspect(operation.ChildOperations.First());
                break;
            default:
                return EvaluateParts(operation);
        }

        return Operand.Of(operation);
    }

    // For anything without a meaning of its own, such as syntax newer than this analyzer, owners escape.
    private Operand EvaluateParts(IOperation operation)
    {
        Operand? first = null;
        foreach (var child in operation.ChildOperations)
        {
            var part = Evaluate(child);
            first ??= part;
            Escape(part);
        }

        if (operation is IAssignmentOperation or IIncrementOrDecrementOperation)
        {
            InvalidateFacts(operation.ChildOperations.First());
        }

        return operation.Type.IsSpanOrMemory() && first is { } whole ? PartOf(whole, operation) : Operand.Of(operation);
    }

    private Operand Read(IOperation reference)
    {
        var operand = Name(reference);
        switch (ValueOf(operand))
        {
            case { Status: Status.Dangling } dangling:
                UseDangling(reference, operand, dangling);
                return operand;

            case { Status: Status.PackedInLocal } when LeavesOwnersIn(reference):
                return Operand.Of(reference);

            // Whoever reads a task may wait for it or empty it, so what is known travels with the result.
            case { Status: Status.PackedInLocal } or { Status: Status.View, Carrier: Carrier.Task }:
                var result = operand with { Variable = null, Unnamed = ValueOf(operand) };
                Forget(operand.Variable);
                return result;
            default:
                return operand;
        }
    }

    // As in pair.Count, pair.Left.Value or Show(pair.Left).
    private static bool LeavesOwnersIn(IOperation tuple) =>
        tuple.Parent is IFieldReferenceOperation element
        && (!element.Type.CarriesHandle()
            || element.Consumer() is IPropertyReferenceOperation
            || (element.Consumer() as IArgumentOperation)?.Parameter?.Borrows() == true);

    /// <summary>The variable that a reference stands for, through any alias.</summary>
    private Operand Name(IOperation reference)
    {
        var variable = function.Find(reference);
        if (variable is null || _state.Values[variable] is not { Status: Status.Alias, Link: { } target } alias)
        {
            return Operand.Of(reference) with { Variable = variable };
        }

        var type = target.Symbol switch
        {
            ILocalSymbol local => local.Type,
            IParameterSymbol parameter => parameter.Type,
            _ => reference.Type,
        };
        return new Operand(variable.Symbol is null ? alias.Site : reference.Syntax, type) { Variable = target };
    }

    private Operand ReadMember(IMemberReferenceOperation reference)
    {
        var member = reference.Member;
        var instance = EvaluateReceiver(reference);
        if (instance is { Kind: not OwnerKind.None } owner && member.IsFromLibrary())
        {
            return ReadOwnerProperty(owner, reference);
        }

        if (instance is { } holder)
        {
            if (member.Name == "Result" && IsPacked(holder))
            {
                return Unpack(holder, reference);
            }

            Escape(holder);
            if (reference.Type.IsSpanOrMemory() && ValueOf(holder)?.Status == Status.View)
            {
                return PartOf(holder, reference);
            }
        }

        if (reference.Type.IsHandle() && member.IsBorrowedMember())
        {
            return Operand.Of(reference, Status.Borrowed);
        }

        if (function.Find(reference) is not null)
        {
            return Name(reference);
        }

        return IsHeldByLastingObject(reference) ? Operand.Of(reference, Status.Member) : Operand.Of(reference);
    }

    private Operand? EvaluateReceiver(IMemberReferenceOperation reference)
    {
        Operand? instance = reference.Instance is null ? null : Evaluate(reference.Instance);
        foreach (var argument in reference.ChildOperations.OfType<IArgumentOperation>())
        {
            Escape(Evaluate(argument.Value));
        }

        return instance;
    }

    // An object in a local may have been taken out of wherever it lived, leaving its handles to this method.
    private bool IsHeldByLastingObject(IMemberReferenceOperation reference)
    {
        var declaredType = reference.Member.OriginalDefinition switch
        {
            IFieldSymbol field => field.Type,
            IPropertySymbol { IsIndexer: false } property => property.Type,
            _ => null,
        };
        return declaredType.IsHandle()
            && reference.Member.ContainingType is { IsTupleType: false, IsAnonymousType: false }
            && OutlivesMethod(reference);
    }

    /// <summary>Whether a chain of members and elements starts from <c>this</c>, a static or a parameter.</summary>
    private bool OutlivesMethod(IOperation place)
    {
        while (true)
        {
            switch (function.Captures.Resolve(place))
            {
                case IMemberReferenceOperation { Instance: { } instance }:
                    place = instance;
                    break;
                case IArrayElementReferenceOperation element:
                    place = element.ArrayReference;
                    break;
                case IParameterReferenceOperation { Parameter: var parameter }:
                    return parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.AnonymousFunction }
                        && !parameter.IsMarkedTakesOwnership();
                case var root:
                    return root is IMemberReferenceOperation or IInstanceReferenceOperation;
            }
        }
    }

    private Operand Await(IAwaitOperation wait)
    {
        var task = Evaluate(wait.Operation);
        ForgetMembers();
        return IsPacked(task) ? Unpack(task, wait) : Operand.Of(wait);
    }

    private bool IsPacked(Operand operand) => ValueOf(operand)?.Status is Status.Packed or Status.PackedInLocal;

    /// <summary>Takes the result out of a task. A task in a local gives the same result to all who ask.</summary>
    private Operand Unpack(Operand task, IOperation result)
    {
        var isSoleTaker = ValueOf(task)?.Status == Status.Packed
            || result.Consumer() is ISimpleAssignmentOperation { Target: ILocalReferenceOperation };
        return isSoleTaker ? NewOwner(result) : Operand.Of(result);
    }

    private static Operand NewOwner(IOperation result, Variable? follows = null) =>
        Operand.Of(result, result.Type.IsOwner() ? Status.Owned : Status.Packed, follows);

    /// <summary>Call this when code may run that can reassign the type's fields.</summary>
    private void ForgetMembers() => function.MutableMembers.ForEach(Forget);
}
