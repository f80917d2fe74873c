using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Members;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// Assignments to anything but a local: fields, elements and out parameters.
internal sealed partial class Interpreter
{
    private Operand Assign(ISimpleAssignmentOperation assignment)
    {
        var place = EvaluatePlace(assignment.Target);
        if (place is IFieldReferenceOperation or IPropertyReferenceOperation
            && PartsOf(assignment.Value) is not null
            && Keeps(place))
        {
            HandOverAll(assignment.Value, Destination.Store, place);
            InvalidateFacts(place);
        }
        else
        {
            Store(place, Evaluate(assignment.Value));
        }

        LearnFromAssignment(place, assignment.Value);
        return Name(place);
    }

    /// <summary>Evaluates the receiver and indices of a target, and returns the target without reading it.</summary>
    private IOperation EvaluatePlace(IOperation target)
    {
        target = target.Unwrap();
        switch (target)
        {
            case IFlowCaptureReferenceOperation:
                return function.Captures.Resolve(target);
            case IMemberReferenceOperation member:
                EvaluateReceiver(member);
                break;
            case not (ILocalReferenceOperation or IParameterReferenceOperation or IDiscardOperation):
                Evaluate(target);
                break;
        }

        return target;
    }

    private void Store(IOperation place, Operand source)
    {
        InvalidateFacts(place);
        var variable = function.Find(place);
        switch (place)
        {
            case IDiscardOperation:
                Drop(source);
                break;
            case IParameterReferenceOperation { Parameter: { RefKind: RefKind.Out or RefKind.Ref } parameter }:
                StoreForCaller(parameter, source);
                Overwrite(variable, place.Syntax, isDeclaration: false);
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation when variable is { IsMember: false }:
                var isDeclaration = place is ILocalReferenceOperation { IsDeclaration: true };
                StoreInLocal(variable, Operand.Of(place), source, isDeclaration);
                break;
            case IFieldReferenceOperation or IPropertyReferenceOperation or IArrayElementReferenceOperation:
                StoreInMember(place, variable, source);
                break;
            default:
                Escape(source);
                Forget(variable);
                break;
        }
    }

    private void StoreForCaller(IParameterSymbol parameter, Operand source)
    {
        if (parameter.IsMarkedBorrowed())
        {
            Lend(source);
        }
        else
        {
            var promisesOwner = parameter.RefKind == RefKind.Out && parameter.IsDeclaredAsHandle();
            HandOver(source, promisesOwner ? Destination.Caller : Destination.CallerOrLoan);
        }
    }

    private void StoreInMember(IOperation place, Variable? variable, Operand source)
    {
        if (variable is not null && variable == source.Variable)
        {
            return;
        }

        var value = ValueOf(source);
        var container = ContainerOf(place);
        Release(place.ReferencedSymbol());
        if (value is not null && container?.IsBorrowedMember() == true)
        {
            Use(source);
            Drop(source);
            Forget(variable);
            return;
        }

        if (value is not null && Keeps(place))
        {
            HandOver(source, Destination.Store, place);
        }
        else
        {
            Escape(source);
        }

        if (place is IPropertyReferenceOperation property && variable is null && IsOwnCode(property.Property))
        {
            ForgetMembers();
        }

        var follows = value is { IsOwning: true } ? value.Link : null;
        Overwrite(variable, place.Syntax, isDeclaration: false, follows);
        if (variable is not null && value is { IsOwning: true } && place.Type.IsOwner())
        {
            Set(variable, new Value(Status.Filled, place.Syntax));
            Relink(follows, variable);
        }
    }

    /// <summary>Whether the place is sure to keep the value. A written-out setter might clone it.</summary>
    private static bool Keeps(IOperation place) => place switch
    {
        IPropertyReferenceOperation { Property: { IsIndexer: true } indexer } => indexer.ContainingType.IsCollection(),
        IPropertyReferenceOperation { Property: var property } =>
            property.IsAutoProperty() && !property.ContainingType.IsAnonymousType && !property.IsBorrowedMember(),
        IFieldReferenceOperation field => !field.Field.IsMarkedBorrowed(),
        _ => true,
    };

    /// <summary>The variable or member that a value stored in the place ends up in.</summary>
    private ISymbol? ContainerOf(IOperation? place) => (place is null ? null : function.Captures.Resolve(place)) switch
    {
        IArrayElementReferenceOperation element => ContainerOf(element.ArrayReference),
        IPropertyReferenceOperation { Property.IsIndexer: true } indexer => ContainerOf(indexer.Instance),
        var named => named?.ReferencedSymbol(),
    };

    /// <summary>Ends whatever the variable held, before it gets a new value.</summary>
    private void Overwrite(Variable? variable, SyntaxNode site, bool isDeclaration, Variable? follows = null)
    {
        if (variable is null)
        {
            return;
        }

        var old = _state.Values[variable];
        var hasAlias = DependentsOf(variable).Any(dependent => dependent.Value.Status == Status.Alias);
        if (old is { Status: Status.Owned or Status.Filled, IsScoped: false } && !hasAlias)
        {
            if (isDeclaration)
            {
                ReportIfLeaked(variable, old);
            }
            else if (variable.Symbol is not IFieldSymbol field || FilledFields.IsSure(field, old.Site, site))
            {
                findings.Add(DroppedOwner.Overwritten(site, old.Site));
            }
        }

        if (follows != variable)
        {
            Relink(variable, null);
        }

        Forget(variable);
    }
}
