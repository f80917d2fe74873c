namespace Ownership.Analyzers.Flow.Steps;

/// <summary>
/// The simple things that happen to an owner: it is used, dropped, seen by others, moved or disposed.
/// </summary>
internal sealed class Owners(Path path, Lifetimes lifetimes, Work work, Views views)
{
    /// <summary>Requires the operand to be alive. Returns false, having reported it, if it may not be.</summary>
    public bool Use(Operand operand)
    {
        var value = path.ValueOf(operand);
        if (operand.Kind != OwnerKind.None || value is { IsSpent: true })
        {
            path.NoteUse(operand, value);
        }

        if (path.State.Trails?.IsUnconditional == true && operand.Kind != OwnerKind.None
            && value?.Has(Traits.AtEntry) == true)
        {
            path.Notes!.Note(operand.Variable, Deeds.Used);
        }

        return value is not { IsSpent: true };
    }

    /// <summary>A member of an owner is used, and the owner is not kept.</summary>
    public void UseMember(Operand owner, Effect effect)
    {
        if (!effect.Has(Effect.ToleratesSpent))
        {
            Use(owner);
        }

        Drop(owner);
    }

    /// <summary>The handle may have got a clone or a lease, so that its end need not be the end of its value.</summary>
    public void NoteCloned(Operand handle)
    {
        if (handle.Kind == OwnerKind.Shared && views.OwnerOf(handle) is { } owner)
        {
            owner.IsCloned = true;
        }
    }

    /// <summary>Nothing keeps the operand, which is a leak if it is a new owner with no name.</summary>
    public void Drop(Operand operand)
    {
        foreach (var part in operand.Parts)
        {
            Drop(part);
            if (path.ValueOf(part)?.Status == Status.Stored)
            {
                Escape(part);
            }
        }

        if (operand is { Unnamed.IsOwed: true, Origin: null })
        {
            path.Report(DroppedOwner.Discarded(operand.Syntax, operand.Unnamed));
        }
    }

    /// <summary>Code that the analysis cannot see gets the operand, and may or may not take it.</summary>
    public void Escape(Operand operand)
    {
        Array.ForEach(operand.Parts, Escape);
        work.Join(operand);
        path.ForgetInside(operand.Variable);
        switch (path.ValueOf(operand))
        {
            case { Status: Status.Owned or Status.Stored } value:
                path.Set(operand.Variable, value with { Status = Status.Escaped });
                break;
            case { Status: Status.Filled } when operand.Kind != OwnerKind.None:
                path.Forget(operand.Variable);
                break;
        }
    }

    /// <summary>
    /// The operand may be an owner that has another name too, unless the test shows that it is not. That does not
    /// release a member.
    /// </summary>
    public void Compare(Operand operand, IOperation test)
    {
        var before = operand.Kind == OwnerKind.None ? null : path[operand.Variable];
        if (before?.Status == Status.Filled && operand.Variable is { IsInput: true, IsMember: true } member)
        {
            path.State = path.State.With(member, null);
        }

        Escape(operand);
        if (before is { Status: Status.Owned or Status.Filled }
            && test is IInvocationOperation
                or IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals })
        {
            path.OnlyOnFailure(test, operand.Variable!, before.IsOwed ? before with { IsInferred = true } : before);
        }
    }

    /// <summary>Spends the handle. Returns the variable whose dependents follow the value to its next owner.</summary>
    public Variable? Move(Operand handle, IOperation call)
    {
        // A scope does nothing to an item that has been moved, so its maker may take one out that way.
        if (path.ValueOf(handle) is { Status: Status.Borrowed, Link: not { Symbol: ILocalSymbol } } borrowed)
        {
            path.Report(BorrowedHandle.Spent(handle.Syntax, handle.Kind, "moved", borrowed.Site));
            return null;
        }

        if (!ActsUnderOldName(handle) && Use(handle))
        {
            lifetimes.EndHandle(handle.Variable, call.Syntax);
            path.Set(handle.Variable ?? handle.Member, new Value(Status.Moved, call.Syntax));
        }

        return handle.Variable ?? handle.Unnamed?.Link;
    }

    public void Dispose(Operand operand, IOperation call)
    {
        work.Join(operand);
        switch (path.ValueOf(operand))
        {
            case var _ when ActsUnderOldName(operand):
                path.Forget(operand.Variable);
                break;
            case { IsSpent: true }:
                break;
            case { Status: Status.Borrowed } borrowed:
                path.Report(BorrowedHandle.Spent(operand.Syntax, operand.Kind, "disposed", borrowed.Site));
                break;
            case { Status: Status.View, Link.IsInput: true }
                when path.ParameterIn(operand) is { } input && !input.TypeOf().IsOwner():
                path.Set(path.Function.Variables.Declared(input), new Value(Status.Disposed, call.Syntax));
                break;
            case { Status: Status.View, Carrier: Carrier.Value }:
                path.Report(DisposedValue.OfHandle(operand.Syntax));
                break;
            case { Status: Status.View } wrapper when wrapper.Has(Traits.Closes) && !IsLastUser(wrapper):
                path.Report(DisposedValue.ByWrapper(wrapper.Site));
                break;
            case { Status: Status.Adopted or Status.Released } adopted:
                path.Report(DisposedValue.OfAdopted(operand.Syntax, adopted.Site));
                break;
            case var value when operand.Kind != OwnerKind.None || value is { IsOwning: true }:
                lifetimes.End(operand.Variable ?? value?.Link, call.Syntax);
                path.Set(
                    operand.Variable ?? operand.Member,
                        new Value(Status.Disposed, call.Syntax) { Traits = Traits.Closes });
                break;
        }
    }

    /// <summary>Reports an owner that acts as one under a name that it was assigned from.</summary>
    public bool ActsUnderOldName(Operand operand)
    {
        if (operand.Renaming is { } copy)
        {
            var isCertain = path.IsCertain && !copy.IsInferred;
            var isDisposed = path.Body.Fates.At(copy.Site).Has(Fate.Owned)
                && path.Body.Fates.At(operand.Syntax).Has(Fate.Owned);
            path.Report(
                SecondName.InLocal(new Copy(copy.Site, operand.Kind, "copied", isCertain) { CanClone = isDisposed }));
        }

        return operand.Renaming is not null;
    }

    // Closing a stream a moment early harms nobody if its only owner is done with it.
    private bool IsLastUser(Value wrapper) =>
        wrapper.Link is { Symbol: { } name } owner
        && path[owner] is { IsOwning: true } handle
        && name.TypeOf().OwnerKind() == OwnerKind.Unique
        && !handle.Has(Traits.HasAction)
        && path.Body.Mentions.Of(name).All(mention => mention.MemberUsed()?.Does(Effect.Disposes) == true
            || (mention.Syntax.SpanStart < wrapper.Site.Span.End && !wrapper.Site.IsRepeatedWithout(name)));
}
