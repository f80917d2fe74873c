using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>The members that make, move, replace or dispose an owner.</summary>
internal sealed class HandleCalls(
    Path path,
    Owners owners,
    HandOvers handOvers,
    Lifetimes lifetimes,
    Adoptions adoptions,
    Arguments arguments,
    Stores stores,
    Views views) : IKnownCalls
{
    public Operand? Call(CallSite site) => site.Subject is not { } subject ? null : site switch
    {
        _ when site.Does(Effect.Disposes) => Dispose(subject, site),
        _ when site.Does(Effect.Commits) => Commit(subject, site.Call),
        _ when site.Does(Effect.Moves) => Move(subject, site.Call),
        _ when site.Does(Effect.Unwraps) => Unwrap(subject, site),
        _ when site.Does(Effect.TriesToMove) => TryMove(subject, site),
        _ when site.Does(Effect.Adopts) => Create(site),
        _ when site.Does(Effect.Resets) => Reset(site),
        _ when site.Does(Effect.Swaps) => Swap(site),
        _ when site.Does(Effect.Unshares) => Unshare(site),
        _ when site.Does(Effect.Guards) => AddToScope(subject, site),
        _ when site.Does(Effect.DisposesArgument) => DisposeEarly(subject, site),
        _ => null,
    };

    // A release such as '_ => { }' or '_ => other.Dispose()' makes a handle that shows the value without owning it.
    private static bool LeavesValueAlone(IOperation? release) =>
        release is IFlowAnonymousFunctionOperation { Syntax: AnonymousFunctionExpressionSyntax lambda } flow
        && !flow.Symbol.Parameters.Any(parameter => lambda.Body.Names(parameter.Name).Any());

    private IOperation PlaceOf(CallSite site, int ordinal) =>
        path.Function.Captures.Resolve(site.Arguments[site.IndexOf(ordinal)].Value);

    private Operand Dispose(Operand subject, CallSite site)
    {
        owners.Dispose(subject, site.Call);
        return Operand.Of(site.Call);
    }

    private Operand Move(Operand handle, IOperation call)
    {
        var traits = (path.ValueOf(handle)?.Traits ?? Traits.None) & (Traits.Inert | Traits.HasAction);
        var isPooled = handle.Kind == OwnerKind.Unique && traits == Traits.None;
        var next = new Value(Status.Owned, call.Syntax) { Traits = isPooled ? Traits.HasAction : traits };
        return Operand.Of(call, next with { Link = owners.Move(handle, call) });
    }

    // Dropping the new scope is a way to commit too, when something else has taken charge of what it holds.
    private Operand Commit(Operand scope, IOperation call)
    {
        lifetimes.Untie(owners.Move(scope, call));
        return call.IsDiscarded() ? Operand.Of(call) : Operand.Of(call, Status.Owned);
    }

    private Operand Unwrap(Operand handle, CallSite site)
    {
        var isOwed = site.Call.Type.IsDisposable() && path.ValueOf(handle)?.Status != Status.Borrowed
            && !HasAnotherName(handle, site.Call);
        lifetimes.Untie(owners.Move(handle, site.Call));
        var result = new Value(Status.Holding, site.Call.Syntax) { Carrier = Carrier.Object, IsInferred = true };
        return Operand.Of(site.Call, isOwed ? result : null);
    }

    // Detaching is how a handle lets go of a value that has since been given to something else.
    private bool HasAnotherName(Operand handle, IOperation call) =>
        path.Function.Variables.Named.Any(other => other.Symbol.TypeOf().Is(call.Type)
            && other.FirstUse < path.Position
            && other.LastUse > path.Position)
        || (handle.Variable?.Symbol is { } name && path.Body.Mentions.Of(name).Any(mention =>
            mention.Consumer() is IPropertyReferenceOperation value
            && value.Property.Does(Effect.ShowsValue)
            && value.Consumer() is IArgumentOperation or IAssignmentOperation or IVariableInitializerOperation
            && (value.Consumer() is not IArgumentOperation argument || argument.Parent is IObjectCreationOperation
                || argument.Parameter!.ContainingSymbol.Does(Effect.Takes) || argument.Parameter.TakesOwnership())));

    private Operand TryMove(Operand handle, CallSite site)
    {
        var before = path.ValueOf(handle);
        if (before is not { IsSpent: true })
        {
            lifetimes.Untie(handle.Variable ?? handle.Unnamed?.Link);
            owners.Move(handle with { Member = null }, site.Call);
            if (Assertions.IsOnlyReported(site.Call))
            {
                path.Forget(handle.Variable);
            }
            else
            {
                path.OnlyOnSuccess(site.Call, handle.Variable, before);
            }
        }

        arguments.PassAll(site);
        return Operand.Of(site.Call);
    }

    private Operand Create(CallSite site)
    {
        var value = site.Operands[site.IndexOf(0)];
        var release = site.Arguments.Length > 1 ? site.Arguments[site.IndexOf(1)].Value.Unwrap() : null;
        var adopted = path.ValueOf(value);
        var isPlain = value.Type is { TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Array }
            && value.Type.SpecialType != SpecialType.System_Object
            && !value.Type.IsDisposable();
        var traits = release is not null ? Traits.HasAction : isPlain ? Traits.Inert : Traits.None;
        if (value.Kind != OwnerKind.None || value.Parts.Length > 0)
        {
            owners.Escape(value);
            return Operand.Of(site.Call, Status.Owned);
        }

        var name = LeavesValueAlone(release) ? null : adoptions.Adopt(value, site.Call, release is not null);
        var owner = Operand.Of(site.Call, new Value(Status.Owned, site.Call.Syntax) { Link = name, Traits = traits });
        return release is null ? adoptions.Carry(owner, adopted) : owner;
    }

    private Operand Reset(CallSite site)
    {
        var place = PlaceOf(site, 0);
        var slot = path.Name(place);
        var next = site.Operands[site.IndexOf(1)];
        if (next.Variable is not null && next.Variable == slot.Variable)
        {
            return Operand.Of(site.Call);
        }

        var owner = path.ValueOf(next) is { IsOwning: true } known
            ? new Value(Status.Owned, place.Syntax) { IsInferred = known.IsInferred || next.IsInferred }
            : null;
        handOvers.Give(next, Destination.Library);
        RequireOwner(slot, place);
        lifetimes.End(slot.Variable, site.Call.Syntax);
        path.Forget(slot.Variable);
        stores.Store(place, Operand.Of(place, owner) with { Known = next.Known });
        return Operand.Of(site.Call);
    }

    private Operand Swap(CallSite site)
    {
        var (first, second) = (PlaceOf(site, 0), PlaceOf(site, 1));
        stores.StoreAll([(first, path.Name(second)), (second, path.Name(first))]);
        return Operand.Of(site.Call);
    }

    private Operand Unshare(CallSite site)
    {
        var place = PlaceOf(site, 0);
        var slot = path.Name(place);
        owners.Use(slot);
        RequireOwner(slot, place);
        lifetimes.Relink(slot.Variable, null);
        return views.Show(slot, site.Call);
    }

    private void RequireOwner(Operand slot, IOperation place)
    {
        var value = path.ValueOf(slot);
        if (value?.Status == Status.Borrowed || place.ReferencedSymbol()?.IsMarkedBorrowed() == true)
        {
            path.Report(BorrowedHandle.Spent(slot.Syntax, slot.Kind, "disposed", value?.Site ?? slot.Syntax));
        }
    }

    private Operand AddToScope(Operand scope, CallSite site)
    {
        var resource = site.Operands[0];
        owners.UseMember(scope, site.Effect);
        if (resource.Kind == OwnerKind.None)
        {
            var name = adoptions.Adopt(resource, site.Call, hasReleaseAction: false);
            owners.Escape(resource);
            path.Set(name, path[name] is { } adopted ? adopted with { Keeper = scope.Variable } : null);
            return Operand.Of(site.Call, new Value(Status.Adopted, site.Call.Syntax) { Keeper = scope.Variable });
        }

        handOvers.Give(resource, Destination.Keeper);
        if (path.ValueOf(resource) is { Status: Status.Stored } kept)
        {
            path.Set(resource.Variable, kept with { Link = scope.Variable });
            lifetimes.Relink(resource.Variable, scope.Variable, isInferred: true);
        }

        return scope.Variable is null ? Operand.Of(site.Call) : Operand.Of(site.Call, Status.Borrowed, scope.Variable);
    }

    private Operand DisposeEarly(Operand scope, CallSite site)
    {
        var resource = site.Operands[0];
        owners.UseMember(scope, site.Effect);
        var isInScope = path.ValueOf(resource) is { Status: Status.Borrowed or Status.Stored } kept
            && kept.Link == scope.Variable;
        path.Set(resource.Variable, isInScope ? new Value(Status.Disposed, site.Call.Syntax) : null);
        return Operand.Of(site.Call);
    }
}
