using Ownership.Analyzers.Flow.Calls;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Reads variables, members, and the results of tasks.</summary>
internal sealed class Reads(
    Path path, Owners owners, Packs packs, Views views, Work work, OwnCode ownCode, Arguments arguments)
{
    public Operand Variable(IOperation reference)
    {
        var operand = path.Name(reference);
        if (operand is { Renaming: not null, Kind: not OwnerKind.Shared } && !IsCompared(reference))
        {
            owners.ActsUnderOldName(operand);
            return Operand.Of(reference);
        }

        if (path.Notes is { } notes && path.State.Values[path.Function.Variables.Suspension] is not null)
        {
            notes.Note(
                path.ValueOf(operand) is { Status: Status.View } view ? view.Link : operand.Variable, Deeds.UsedLater);
        }

        // Once its container is used again, a lent item may be on its way out.
        foreach (var item in operand.Variable is { IsMember: true } ? operand.Variable.DependentsAt(path.Position) : [])
        {
            if (path[item] is { Status: Status.Borrowed } loan && loan.Keeper == operand.Variable)
            {
                path.Forget(item);
            }
        }

        switch (path.ValueOf(operand))
        {
            case { Status: Status.Dangling } dangling:
                UseDangling(reference, operand, dangling);
                return operand;
            case { Status: Status.Holding or Status.Empty } pack:
                return packs.Read(operand, pack, reference);
            case { Status: Status.Filled } pack when operand.Kind == OwnerKind.None:
                return packs.Read(operand, pack, reference);
            default:
                return operand;
        }
    }

    public Operand Member(IMemberReferenceOperation reference, Operand? instance)
    {
        var member = reference.Member;
        var effect = member is IPropertySymbol ? member.Effect() : Effect.None;
        if (instance is not null
            && (effect.Has(Effect.ShowsValue) || (instance.Kind != OwnerKind.None && member.IsFromLibrary())))
        {
            return OfOwner(instance, reference, effect);
        }

        if (instance is not null && member.ExtensionReceiver() is { } receiver && receiver.Borrows())
        {
            arguments.Borrow(instance, receiver);
            return Operand.Of(reference);
        }

        if (instance is { Unnamed: { Status: Status.Holding, Carrier: Carrier.Object } } && !reference.Type.CanRefer())
        {
            owners.Drop(instance);
        }

        if (instance is not null && OfHolder(instance, reference, effect) is { } special)
        {
            return special;
        }

        if (reference.Type.IsHandle() && member.IsBorrowedMember())
        {
            return Operand.Of(reference, Status.Borrowed);
        }

        if (path.Function.Variables.Find(reference) is not null)
        {
            return Variable(reference);
        }

        if (member is IPropertySymbol { GetMethod: { } getter }
            && path.Function.Places.IsOwnCode(getter, reference.Instance))
        {
            ownCode.Run(getter, reference, _ => null);
            if (reference.Type.IsOwner()
                && getter.Summary()?.Result is { Source: Source.Lent, Name: { } shown }
                && path.Function.Variables.Declared(shown) is { } variable)
            {
                return Operand.Of(reference) with { Variable = variable, IsInferred = true };
            }
        }

        var result = IsHeldByLastingObject(reference) ? Operand.Of(reference, Status.Member) : Operand.Of(reference);
        return result with
        {
            Member = reference.Type.IsHandle() ? path.Function.Variables.FindInside(reference) : null,
            IsInferred = !member.OriginalDefinition.TypeOf().IsHandle(),
            IsSafeToAwait = effect.Has(Effect.Quiet) || (effect.Has(Effect.AwaitsSignal) && IsGate(reference)),
        };
    }

    /// <summary>A range of a span or a memory.</summary>
    public Operand Slice(Operand whole, IOperation part) => views.PartOf(whole, part);

    public Operand Await(IAwaitOperation wait, Operand task)
    {
        // The task of an async callback that was only started ends before the callback does.
        var goesOn = wait.Type.IsTask() ? work.Of(task) : [];
        if (goesOn.Length == 0)
        {
            work.Join(task);
        }

        ownCode.Pause();
        path.Suspend();
        var isSafe = task.IsSafeToAwait || path.ValueOf(task)?.Has(Traits.Finished) == true;
        var result = packs.Unpack(task, wait);
        if (!isSafe)
        {
            // A task that fails has no result to leak.
            var failed = task.Variable is { } name && path[name]?.Status == Status.Holding
                ? path.State.With(name, null)
                : path.State;
            path.MayFail(new Failure(Risk.Pause, wait.Syntax) { IsCancellable = task.IsCancellable }, failed);
        }

        return goesOn.Length == 0 ? result : result with { Work = goesOn };
    }

    private static bool IsCompared(IOperation name) =>
        name.IsComparedWithAnother()
        || name.Consumer() is IBinaryOperation
        || (name.Consumer() as IIsPatternOperation)?.IsTestForConstant() == true;

    // Comparing a released value, or asking whether it was released, does not touch what the release freed.
    private static bool IsHarmless(IOperation? consumer) => consumer switch
    {
        IBinaryOperation or IIsPatternOperation or IIsTypeOperation => true,
        IArgumentOperation argument => argument.Parameter?.Type.SpecialType == SpecialType.System_Object,
        IPropertyReferenceOperation { Instance.Type: var type } size when size.Property.Name.MayDo(Effect.Counts) =>
            type.IsSpanOrMemory() || type is IArrayTypeSymbol,
        IMemberReferenceOperation { Member.Name: var name } => name.ContainsAny(Conventions.Ended),
        _ => consumer is { Kind: OperationKind.IsNull or OperationKind.FlowCapture },
    };

    // A wrapper may be disposed, refilled or asked for plain data, since none of that need touch what it wraps.
    private static bool ReachesInside(IOperation? consumer) => consumer switch
    {
        IInvocationOperation call =>
            !call.TargetMethod.Does(Effect.Disposes | Effect.Takes | Effect.Drops | Effect.ToleratesSpent)
            && !call.TargetMethod.Parameters.Any(parameter => parameter.Is(Deeds.Kept)),
        IMemberReferenceOperation member =>
            member.Type.CanBeReleased() && !member.IsWritten() && member is not IEventReferenceOperation,
        IArgumentOperation or IArrayElementReferenceOperation => !IsHarmless(consumer) && !consumer.IsWritten(),
        _ => false,
    };

    private void UseDangling(IOperation reference, Operand operand, Value dangling)
    {
        var consumer = reference.Consumer();
        if (dangling.Carrier == Carrier.Value ? !IsHarmless(consumer) : ReachesInside(consumer))
        {
            path.Report(dangling.Carrier == Carrier.Lambda || dangling.Has(Traits.NeedsHandle)
                ? SpentHandle.Outlived(operand.Syntax, dangling, dangling.Site)
                : EscapedValue.Used(operand.Syntax, dangling, dangling.Site));
        }
        else if (consumer is IInvocationOperation call && call.TargetMethod.Does(Effect.Drops))
        {
            path.Forget(operand.Variable);
        }
    }

    private Operand OfOwner(Operand owner, IMemberReferenceOperation property, Effect effect)
    {
        owners.UseMember(owner, effect);
        if (effect.Has(Effect.ToleratesSpent)
            && property.Consumer() is IBinaryOperation
            && path.ValueOf(owner)?.IsSpent == true)
        {
            // A count that is compared can guard a later use, as IsAlive does.
            path.Forget(owner.Variable);
        }

        return effect.Has(Effect.ShowsValue) ? views.Show(owner, property) : Operand.Of(property);
    }

    private Operand? OfHolder(Operand holder, IMemberReferenceOperation reference, Effect effect)
    {
        var value = path.ValueOf(holder);
        Array.ForEach(holder.Parts, owners.Escape);
        if (effect.Has(Effect.Joins))
        {
            work.Join(holder);
            return packs.Unpack(holder, reference);
        }

        if (effect.Has(Effect.Polls))
        {
            // A task that is asked how it ended may have failed, and then has no result.
            var mayHaveFailed = effect.Has(Effect.MayDecline) && !Assertions.IsOnlyLogged(reference);
            path.Forget(value?.Status == Status.Holding && mayHaveFailed ? holder.Variable : null);
        }
        else if (effect.Has(Effect.AwaitsSignal) && reference.Consumer() is not (IAssignmentOperation or null))
        {
            work.JoinUnkept();
        }
        else if (!effect.Has(Effect.Counts) && !holder.Type.IsTask())
        {
            work.Join(holder);
        }

        return value switch
        {
            { Status: Status.Source } when reference is { IsImplicit: true, Member.Name: "Current" } =>
                Packs.Gift(reference, ItemOf(reference)),
            { Status: Status.View } when reference.Type.IsSpanOrMemory() => views.PartOf(holder, reference),
            { Status: Status.View } when IsLazy(reference.Member) =>
                Operand.Of(reference, views.DependingOn([holder], reference.Syntax, Carrier.Lambda)),
            _ when reference is { IsImplicit: true, Member.Name: "Current" } => Loans.InLoop(path, reference),
            _ when effect.Has(Effect.Lends) => Loans.From(path, reference.Instance, reference, effect),
            _ => null,
        };
    }

    // A task source that yields nothing, in a type that never fails one.
    private bool IsGate(IOperation task) =>
        task.Type.TaskResult() is null or { SpecialType: SpecialType.System_Boolean }
        && !CallGraph.Of(path.Body.Member.ContainingType).SealsSomething;

    private static bool IsLazy(ISymbol member) =>
        member is IPropertySymbol { GetMethod: { } getter } && getter.IsLazy();

    // An array is enumerated as objects, which are then cast.
    private static ITypeSymbol? ItemOf(IOperation current) =>
        current.Type?.SpecialType == SpecialType.System_Object ? current.Parent?.Type : current.Type;

    // An object in a local may have been taken out of wherever it lived, leaving its handles to this method.
    private bool IsHeldByLastingObject(IMemberReferenceOperation reference) =>
        reference.Member is not IPropertySymbol { IsIndexer: true }
        && reference.Member.HoldsAHandle()
        && reference.Member.ContainingType is { IsTupleType: false, IsAnonymousType: false }
        && path.Function.Places.OutlivesMethod(reference)
        && (!reference.Member.IsTOfAStruct() || path.Body.Fates.At(reference.Syntax) == Fate.Stored);
}
