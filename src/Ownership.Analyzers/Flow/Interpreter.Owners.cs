using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// The things that can happen to an owner: it is used, dropped, seen by other code, handed over, moved or disposed.
internal sealed partial class Interpreter
{
    private readonly Dictionary<ISymbol, List<Variable>> _storedIn = new(SymbolEqualityComparer.Default);

    /// <summary>Requires the operand to be alive. Returns false, having reported it, if it may not be.</summary>
    private bool Use(Operand operand)
    {
        if (ValueOf(operand) is not { IsSpent: true } spent)
        {
            return true;
        }

        findings.Add(SpentHandle.Used(operand.Syntax, spent.Status, spent.Site));
        return false;
    }

    /// <summary>Nothing keeps the operand, which is a leak if it is a new owner with no name.</summary>
    private void Drop(Operand operand)
    {
        if (operand.Unnamed is { Status: Status.Owned or Status.Packed })
        {
            findings.Add(DroppedOwner.Discarded(operand.Syntax));
        }
    }

    /// <summary>Code that the analysis cannot see gets the operand, and may or may not take it.</summary>
    private void Escape(Operand operand)
    {
        switch (ValueOf(operand))
        {
            case { Status: Status.Owned or Status.HandedOver } value:
                Set(operand.Variable, value with { Status = Status.Escaped });
                break;
            case { Status: Status.Filled }:
                Forget(operand.Variable);
                break;
        }
    }

    /// <summary>The caller gets the operand as a borrow.</summary>
    private void Lend(Operand operand)
    {
        Drop(operand);
        if (ValueOf(operand) is not { Status: Status.Owned, IsScoped: false })
        {
            HandOver(operand, Destination.CallerOrLoan);
        }
    }

    // The iterator is suspended inside its usings, so it can yield what they own.
    private void Yield(Operand operand)
    {
        if (ValueOf(operand) is { IsSpent: true } or { IsOwning: true, IsScoped: false })
        {
            HandOver(operand, Destination.CallerOrLoan);
        }
    }

    /// <summary>Hands over a value, or each part of a tuple, an array or a finished task that is written out.</summary>
    private void HandOverAll(IOperation value, Destination destination, IOperation? place)
    {
        if (PartsOf(value) is not { } parts)
        {
            HandOver(Evaluate(value), destination, place);
            return;
        }

        foreach (var part in parts)
        {
            HandOverAll(part, destination, place);
        }
    }

    private static IEnumerable<IOperation>? PartsOf(IOperation value) => value.Unwrap() switch
    {
        ITupleOperation tuple => tuple.Elements,
        IArrayCreationOperation { Initializer: { } initializer } => initializer.ElementValues,
        IArrayInitializerOperation initializer => initializer.ElementValues,
        IInvocationOperation { TargetMethod.Name: "FromResult", Arguments.Length: 1 } call when call.Type.IsTask() =>
            [call.Arguments[0].Value],
        IObjectCreationOperation { Type.Name: "ValueTask", Arguments.Length: 1 } creation =>
            [creation.Arguments[0].Value],
        var other when other.IsCollectionExpression() => other.ChildOperations,
        _ => null,
    };

    /// <param name="operand">An owner, or a view of one.</param>
    /// <param name="destination">Who gets it.</param>
    /// <param name="place">For a store, the field, element or collection.</param>
    private void HandOver(Operand operand, Destination destination, IOperation? place = null)
    {
        if (ValueOf(operand) is not { } value)
        {
            if (destination == Destination.Library && operand.Kind != OwnerKind.None)
            {
                Set(operand.Variable, new Value(Status.Moved, operand.Syntax));
            }

            return;
        }

        if (value.Status is Status.View or Status.Dangling)
        {
            Outlive(operand, value, destination, place);
        }
        else if (SecondNameOf(operand, value, destination) is { } secondName)
        {
            findings.Add(secondName);
            Forget(operand.Variable);
        }
        else if (Use(operand) && (value.IsOwning || operand.Kind != OwnerKind.None))
        {
            Set(operand.Variable, AfterHandOver(operand, value, destination));
            NoteStored(operand.Variable, ContainerOf(place));
        }
    }

    private static Value? AfterHandOver(Operand operand, Value value, Destination destination) => destination switch
    {
        Destination.Library => new Value(Status.Moved, operand.Syntax),
        _ when !value.IsOwning => value.Status == Status.Borrowed ? value : null,
        _ when value.IsScoped || operand.Kind == OwnerKind.Holder => value with { Status = Status.Escaped },
        Destination.Callee => new Value(Status.Given, operand.Syntax),
        _ => new Value(Status.HandedOver, operand.Syntax),
    };

    private Diagnostic? SecondNameOf(Operand operand, Value value, Destination destination)
    {
        if (!operand.Type.IsHandle())
        {
            return null;
        }

        if (value is { IsScoped: true, IsOwning: true })
        {
            return SecondName.OfUsing(operand.Syntax, operand.Kind);
        }

        return destination == Destination.CallerOrLoan ? null : value.Status switch
        {
            Status.HandedOver or Status.Borrowed when IsKeptByLastingScope(value, destination) => null,
            Status.HandedOver or Status.Given => SecondName.Twice(operand.Syntax, operand.Kind, value.Site),
            Status.Borrowed => SecondName.OfBorrowed(operand.Syntax, operand.Kind),
            Status.Member or Status.Filled when !IsLeavingItsField(operand, destination) =>
                SecondName.OfMember(operand.Syntax, operand.Kind),
            _ => null,
        };
    }

    // A constructor stores what it adds to a scope, and then commits the scope or keeps it in a field.
    private bool IsKeptByLastingScope(Value handle, Destination destination) =>
        handle.Link is { } scope
        && (function.Body.CommitsScope
            || (destination == Destination.Store && _state.Values[scope]?.IsScoped != true));

    // A field that is added to a scope is being released by it, or guarded until its constructor ends.
    private bool IsLeavingItsField(Operand member, Destination destination) =>
        destination == Destination.Keeper
        || function.Symbol.Name.Contains("Dispose")
        || Renaming.IsReplacedLater(member.Syntax);

    private void NoteStored(Variable? variable, ISymbol? container)
    {
        if (variable is null || container is null)
        {
            return;
        }

        if (!_storedIn.TryGetValue(container, out var stored))
        {
            _storedIn.Add(container, stored = []);
        }

        stored.RemoveAll(other => other == variable || other.LastUse < _position);
        stored.Add(variable);
    }

    /// <summary>The container is overwritten or taken from, so it may no longer hold what it was given.</summary>
    private void Release(ISymbol? container)
    {
        if (container is null || !_storedIn.TryGetValue(container, out var stored))
        {
            return;
        }

        foreach (var variable in stored)
        {
            if (_state.Values[variable] is { Status: Status.HandedOver or Status.Outliving } value)
            {
                Set(variable, value.Status == Status.HandedOver ? value with { Status = Status.Escaped } : null);
            }
        }
    }

    /// <summary>Spends the handle. Returns the variable whose dependents follow the value to its next owner.</summary>
    private Variable? Move(Operand handle, IOperation call)
    {
        if (ValueOf(handle)?.Status == Status.Borrowed)
        {
            findings.Add(BorrowedHandle.Spent(handle.Syntax, "moved"));
            return null;
        }

        if (Use(handle))
        {
            Set(handle.Variable, new Value(Status.Moved, call.Syntax));
        }

        return handle.Variable ?? handle.Unnamed?.Link;
    }

    private void Dispose(Operand operand, IInvocationOperation call)
    {
        switch (ValueOf(operand))
        {
            case { IsSpent: true }:
                break;
            case { Status: Status.Borrowed }:
                findings.Add(BorrowedHandle.Spent(operand.Syntax, "disposed"));
                break;
            case { Status: Status.View, Carrier: Carrier.Value }:
                findings.Add(DisposedValue.OfHandle(operand.Syntax));
                break;
            case { Status: Status.Adopted or Status.Released } adopted:
                findings.Add(DisposedValue.OfAdopted(operand.Syntax, adopted.Site));
                break;
            case var value when operand.Kind != OwnerKind.None || value is { IsOwning: true }:
                End(operand.Variable ?? value?.Link, call.Syntax);
                Set(operand.Variable, new Value(Status.Disposed, call.Syntax));
                break;
        }
    }
}
