using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Passes owners on, and reports those that would end up with a second owning name.</summary>
internal sealed class HandOvers(Path path, Owners owners, Lifetimes lifetimes, Work work)
{
    /// <param name="operand">An owner, a view of one, or a tuple or the like of such.</param>
    /// <param name="destination">Who gets it.</param>
    /// <param name="place">For a store, the field, element or collection.</param>
    public void Give(Operand operand, Destination destination, IOperation? place = null)
    {
        foreach (var part in operand.Parts)
        {
            Give(part, destination, place);
        }

        GiveWork(operand, destination, place);
        if (path.ValueOf(operand) is not { } value)
        {
            NoteUnknown(operand, destination);
        }
        else if (value.Status is Status.View or Status.Dangling)
        {
            if (place is not null || destination is Destination.Caller or Destination.CallerOrLoan)
            {
                lifetimes.Outlive(operand, value, place);
            }
        }
        else if (value is { IsAdopted: true, Keeper: { } scope } && (place is null || !path.Body.CommitsScope))
        {
            Give(operand with { Variable = null, Unnamed = new Value(Status.View, value.Site) { Link = scope } },
                destination, place);
        }
        else if (owners.ActsUnderOldName(operand) || ReportSecondName(operand, value, destination, place))
        {
            path.Forget(operand.Variable);
        }
        else if (owners.Use(operand) && (value.IsOwning || operand.Kind != OwnerKind.None))
        {
            path.Notes?.Note(operand.Variable, destination == Destination.Store ? Deeds.Stored : Deeds.None);
            path.Set(operand.Variable, After(operand, value, destination));
            lifetimes.NoteStored(operand.Variable, path.Function.Places.ContainerOf(place));
        }
    }

    /// <summary>The caller gets the operand as a borrow.</summary>
    public void Lend(Operand operand)
    {
        owners.Drop(operand);
        if (path.ValueOf(operand) is not { Status: Status.Owned, IsScoped: false })
        {
            Give(operand.Parts.Length > 0 ? operand.Inferred() : operand, Destination.CallerOrLoan);
        }
    }

    private static string VerbOf(Destination destination) => destination switch
    {
        Destination.Store => "stored",
        Destination.Caller or Destination.CallerOrLoan => "returned",
        _ => "given away",
    };

    private static Value? After(Operand operand, Value value, Destination destination) => destination switch
    {
        Destination.Library => new Value(Status.Moved, operand.Syntax),
        _ when !value.IsOwning => value.Status == Status.Borrowed ? value : null,
        _ when value.IsScoped || operand.Kind == OwnerKind.Holder => value with { Status = Status.Escaped },
        _ => new Value(destination == Destination.Callee ? Status.Given : Status.Stored, operand.Syntax)
        {
            IsInferred = value.IsInferred || operand.IsInferred,
        },
    };

    private void NoteUnknown(Operand operand, Destination destination)
    {
        owners.Use(operand);
        if (operand.Type.IsHandle() && destination is Destination.Library or Destination.Callee)
        {
            var status = destination == Destination.Library ? Status.Moved : Status.Given;
            path.Set(operand.Variable ?? operand.Member, new Value(status, operand.Syntax) { IsInferred = true });
        }
    }

    // A task in a field can still be waited for here. One in the caller's collection is the caller's to wait for.
    private void GiveWork(Operand operand, Destination destination, IOperation? place)
    {
        var places = path.Function.Places;
        if (work.Of(operand).Length == 0)
        {
            return;
        }

        if (destination is Destination.Caller or Destination.CallerOrLoan
            || (place is not null && places.OutlivesMethod(place) && !places.IsOwn(place)))
        {
            work.Return(operand, place is null ? null : path.Function.Variables.Find(places.Innermost(place)!));
        }
        else if (place is not null && path.Function.Variables.Find(places.Innermost(place)!) is { } keeper)
        {
            work.Keep(operand, keeper);
        }
        else
        {
            work.Join(operand);
        }
    }

    private bool ReportSecondName(Operand operand, Value value, Destination destination, IOperation? place)
    {
        var isScoped = value is { IsScoped: true, IsOwning: true };
        var isInAScope = value is { Status: Status.Borrowed, Link: { } link } && path[link]?.IsScoped == true;
        var isUncommitted = isScoped && operand.Type.IsScope()
            && destination is not (Destination.Callee or Destination.Keeper);
        if (!(operand.Type.IsHandle() || isUncommitted)
            || (destination == Destination.CallerOrLoan && !isScoped && !isInAScope))
        {
            return false;
        }

        var container = path.Function.Places.ContainerOf(place);
        var isCertain = path.IsCertain && !value.IsInferred && !operand.IsInferred
            && (isScoped || destination != Destination.CallerOrLoan)
            && !(operand.Variable is { IsMember: true } && path.Function.Symbol.Name.Contains("Dispose"))
            && (NameBesideList(
                    value.Status == Status.Stored ? FieldAt(value.Site) : operand.Variable?.Symbol, container)
                is not { } name || Invariants.IsSurelyAnOwner(name));
        var copy = new Copy(operand.Syntax, operand.Kind, VerbOf(destination), isCertain);
        var fault = value.Status switch
        {
            _ when isScoped => SecondName.OfUsing(Mendable(copy, operand, container)),
            Status.Stored or Status.Borrowed when IsKeptByLastingScope(value, destination) => null,
            Status.Borrowed when isInAScope => SecondName.OfScoped(Mendable(copy, operand, container)),
            Status.Stored when IsListedToo(FieldAt(value.Site), container) => null,
            Status.Stored or Status.Given => SecondName.Twice(
                Mendable(copy, operand, container),
                value,
                isInAField: container.TypeOf().IsHandle() || FieldAt(value.Site).TypeOf().IsHandle()),
            Status.Borrowed => SecondName.OfBorrowed(Mendable(copy, operand, container), value.Site),
            Status.Filled when operand.Variable is { IsMember: false } => null,
            Status.Member or Status.Filled when !IsLeavingItsField(operand, destination)
                && !IsListedToo(operand.Variable?.Symbol, container) =>
                SecondName.OfMember(Mendable(copy, operand, container)),
            _ => null,
        };
        if (fault is not null)
        {
            path.Report(fault);
        }

        return fault is not null;
    }

    // A clone or a move is a mend only if something will dispose it, and a move only if the old name is done with.
    private Copy Mendable(Copy copy, Operand operand, ISymbol? container)
    {
        var holder = container is IFieldSymbol or IPropertySymbol && container.TypeOf().IsHandle()
            ? container.ContainingType
            : path.Body.Mentions.At(operand.Syntax)?.Consumer() is IArgumentOperation { Parameter: { } parameter }
                && parameter.IsRecordMember() ? parameter.ContainingType : null;
        var isReleased = (holder is null || holder.IsDisposableHolder())
            && (container is null || !Invariants.IsOnlyAName(container))
            && !MayBeRefused(operand);
        var isDoneWith = operand.Variable is { IsMember: false, Symbol: { } name }
            ? !path.Body.Mentions.IsNamedAfter(name, operand.Syntax) && !operand.Syntax.IsRepeatedWithout(name)
            : operand.Kind == OwnerKind.Unique && container is null;
        return copy with { CanClone = isReleased, CanMove = isReleased && isDoneWith };
    }

    private bool MayBeRefused(Operand item) =>
        path.Body.Mentions.At(item.Syntax)?.Consumer() is IArgumentOperation { Parent: IInvocationOperation call }
        && (call.TargetMethod.Does(Effect.MayRefuse | Effect.MayIgnore)
            || (call.TargetMethod.Does(Effect.MayCancel) && call.Arguments.HasToken()));

    // The field that an earlier statement put the owner in, by assignment or by adding it.
    public ISymbol? FieldAt(SyntaxNode stored) => path.Body.Mentions.At(stored)?.Consumer() switch
    {
        ISimpleAssignmentOperation assignment => path.Function.Places.ContainerOf(assignment.Target),
        IArgumentOperation { Parent: IInvocationOperation call } => path.Function.Places.ContainerOf(call.Instance),
        _ => null,
    } is (IFieldSymbol or IPropertySymbol) and var field ? field : null;

    // Of two fields of one object, one that nothing releases is a name for what the other, a collection, owns.
    private static bool IsListedToo(ISymbol? first, ISymbol? second) =>
        NameBesideList(first, second) is { } name && Invariants.IsOnlyAName(name);

    private static ISymbol? NameBesideList(ISymbol? first, ISymbol? second) =>
        first is IFieldSymbol or IPropertySymbol
        && second is IFieldSymbol or IPropertySymbol
        && first.ContainingType.Is(second.ContainingType)
        && (first.TypeOf().IsHandle() ? (first, second) : (second, first)) is var (name, list)
        && name.TypeOf().IsHandle()
        && list.TypeOf().IsCollection()
            ? name
            : null;

    // A constructor stores what it adds to a scope, and then commits the scope or keeps it in a field.
    private bool IsKeptByLastingScope(Value handle, Destination destination) =>
        handle.Link is { } scope
        && (path.Body.CommitsScope || (destination == Destination.Store && path[scope]?.IsScoped != true));

    // A field that is added to a scope is being released by it, or guarded until its constructor ends.
    private bool IsLeavingItsField(Operand member, Destination destination) =>
        destination == Destination.Keeper
        || path.Function.Symbol.IsDisposal()
        || (path.Function.Symbol.Name.Contains("Dispose") && !path.Function.Symbol.IsHelper())
        || Renaming.IsReplacedLater(member.Syntax)
        || (member.Variable?.Symbol is { } field && IsReplacedByOwnCode(field, member.Syntax));

    private bool IsReplacedByOwnCode(ISymbol field, SyntaxNode use) =>
        path.Body.Operations.Any(operation => operation.Syntax.SpanStart > use.Span.End
            && (operation as IInvocationOperation)?.TargetMethod.Summary()?.Does(field, Deeds.Written) == true)
        || (path.Function.Symbol.IsHelper()
            && Contracts.CallsOf((IMethodSymbol)path.Function.Symbol).All(call => Renaming.IsReplacedLater(use, call)));
}
