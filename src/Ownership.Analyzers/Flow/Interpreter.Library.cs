using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// The library's members that mean more than their signatures say.
internal sealed partial class Interpreter
{
    /// <summary>Returns null for a member whose signature says it all.</summary>
    private Operand? CallLibrary(CallSite site) => (site.Method.ContainingType.Name, site.Method.Name) switch
    {
        ("DisposeScope", "Move") when site.Receiver is { } scope => Commit(scope, site.Call),
        (_, "Move" or "MoveAs" or "MoveToShared") when site.Receiver is { } handle =>
            NewOwner(site.Call, Move(handle, site.Call)),
        (_, "Detach" or "MoveToMemoryOwner") => Detach(site),
        (_, "TryMoveToUnique") when site.Receiver is { } handle => TryMove(handle, site),
        ("Unique" or "Shared", "Create" or ".ctor") when site.Arguments.Length > 0 => Create(site),
        ("Unique" or "Shared", "Reset") => Reset(site),
        ("Unique" or "Shared", "Swap") => Swap(site),
        ("Shared", "MakeExclusive") => MakeExclusive(site),
        ("DisposeScope", "Add") when site.Receiver is { } scope => AddToScope(scope, site),
        _ => null,
    };

    private Operand ReadOwnerProperty(Operand owner, IMemberReferenceOperation property)
    {
        UseMember(owner, property.Member);
        if (property.Member.Name == "UseCount"
            && property.Consumer() is IBinaryOperation
            && ValueOf(owner)?.IsSpent == true)
        {
            // A count that is compared can guard a later use, as IsAlive does.
            Forget(owner.Variable);
        }

        return property.Member.Name == "Value" && property.Type.CanBeReleased()
            ? Operand.Of(property, Status.View, owner.Variable)
            : Operand.Of(property);
    }

    private void UseMember(Operand owner, ISymbol member)
    {
        if (!member.ToleratesSpent())
        {
            Use(owner);
        }

        Drop(owner);
    }

    private static void NoteCloned(Operand handle)
    {
        if (handle is { Kind: OwnerKind.Shared, Variable: { } variable })
        {
            variable.IsCloned = true;
        }
    }

    private Operand Detach(CallSite site)
    {
        ForgetDependents(Move(site.Receiver ?? site.Operands[0], site.Call));
        return Operand.Of(site.Call);
    }

    // Dropping the new scope is a way to commit too, when something else has taken charge of what it holds.
    private Operand Commit(Operand scope, IOperation call)
    {
        ForgetDependents(Move(scope, call));
        var isDropped = call.Consumer() is IExpressionStatementOperation
            or ISimpleAssignmentOperation { Target: IDiscardOperation };
        return isDropped ? Operand.Of(call) : NewOwner(call);
    }

    private void ForgetDependents(Variable? owner)
    {
        foreach (var (dependent, value) in DependentsOf(owner))
        {
            if (value.Status != Status.Alias)
            {
                Forget(dependent);
            }
        }
    }

    private Operand TryMove(Operand handle, CallSite site)
    {
        var before = ValueOf(handle);
        if (before is not { IsSpent: true })
        {
            ForgetDependents(Move(handle, site.Call));
            if (Assertions.IsOnlyReported(site.Call))
            {
                Forget(handle.Variable);
            }
            else
            {
                OnlyOnSuccess(site.Call, handle.Variable, before);
            }
        }

        PassAll(site);
        return Operand.Of(site.Call);
    }

    private Operand Create(CallSite site)
    {
        var value = site.Operands[site.IndexOf(0)];
        var release = site.Arguments.Length > 1 ? site.Arguments[site.IndexOf(1)].Value.Unwrap() : null;
        if (value.Kind != OwnerKind.None)
        {
            Escape(value);
            return NewOwner(site.Call);
        }

        return NewOwner(site.Call, LeavesValueAlone(release) ? null : Adopt(value, site.Call, release is not null));
    }

    // A release such as '_ => { }' or '_ => other.Dispose()' makes a handle that shows the value without owning it.
    private static bool LeavesValueAlone(IOperation? release) =>
        release is IFlowAnonymousFunctionOperation { Syntax: AnonymousFunctionExpressionSyntax lambda } flow
        && !lambda.Body.DescendantNodesAndSelf()
            .OfType<IdentifierNameSyntax>()
            .Any(name => flow.Symbol.Parameters.Any(parameter => parameter.Name == name.Identifier.ValueText));

    private Operand Reset(CallSite site)
    {
        var place = EvaluatePlace(site.Arguments[site.IndexOf(0)].Value);
        var slot = Name(place);
        var next = site.Operands[site.IndexOf(1)];
        if (next.Variable is not null && next.Variable == slot.Variable)
        {
            return Operand.Of(site.Call);
        }

        var isOwner = ValueOf(next) is { IsOwning: true };
        HandOver(next, Destination.Library);
        RequireOwner(slot, place);
        End(slot.Variable, site.Call.Syntax);
        Forget(slot.Variable);
        Store(place, isOwner ? Operand.Of(place, Status.Owned) : Operand.Of(place));
        return Operand.Of(site.Call);
    }

    private Operand Swap(CallSite site)
    {
        var first = EvaluatePlace(site.Arguments[0].Value);
        var second = EvaluatePlace(site.Arguments[1].Value);
        AssignAtOnce([(first, Name(second)), (second, Name(first))]);
        return Operand.Of(site.Call);
    }

    private Operand MakeExclusive(CallSite site)
    {
        var place = EvaluatePlace(site.Arguments[site.IndexOf(0)].Value);
        var slot = Name(place);
        Use(slot);
        RequireOwner(slot, place);
        Relink(slot.Variable, null);
        return site.Call.Type.CanBeReleased()
            ? Operand.Of(site.Call, Status.View, slot.Variable)
            : Operand.Of(site.Call);
    }

    private void RequireOwner(Operand slot, IOperation place)
    {
        if (ValueOf(slot)?.Status == Status.Borrowed || place.ReferencedSymbol()?.IsMarkedBorrowed() == true)
        {
            findings.Add(BorrowedHandle.Spent(slot.Syntax, "disposed"));
        }
    }

    private Operand AddToScope(Operand scope, CallSite site)
    {
        var resource = site.Operands[0];
        UseMember(scope, site.Method);
        if (resource.Kind == OwnerKind.None)
        {
            Adopt(resource, site.Call, hasReleaseAction: false);
            return Operand.Of(site.Call, Status.Adopted);
        }

        HandOver(resource, Destination.Keeper);
        if (ValueOf(resource) is { Status: Status.HandedOver } kept)
        {
            Set(resource.Variable, kept with { Link = scope.Variable });
        }

        return scope.Variable is null ? Operand.Of(site.Call) : Operand.Of(site.Call, Status.Borrowed, scope.Variable);
    }
}
