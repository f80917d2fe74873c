using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>The members that put owners in a collection or a channel, and take them out.</summary>
internal sealed class ContainerCalls(
    Path path, Owners owners, Lifetimes lifetimes, Packs packs, Stores stores, Refusals refusals)
{
    private Places Places => path.Function.Places;

    /// <summary>What comes out as the result, or into an <c>out</c> variable. Null if that is not known.</summary>
    public Operand? Take(CallSite site, IOperation? filled = null)
    {
        var item = filled ?? site.Call;
        if (!site.Does(Effect.Gives | Effect.Lends) || site.Container is not { } container)
        {
            return null;
        }

        if (site.Does(Effect.MayIgnore) && site.Callbacks.FirstOrDefault() is { } factory
            && site.Call.Type.CarriesHandle() && path.Body.Closures.Gives(factory.Value))
        {
            path.Report(DroppedOwner.Ignored(factory.Value.Syntax, site.Method));
        }

        return site.Does(Effect.Lends) ? Loans.From(path, container, item, site.Effect)
            : IsOwning(container, site) && Packs.Gift(item) is { Unnamed: not null } gift ? gift
            : null;
    }

    /// <summary>A method of something other than an owner is called.</summary>
    public void Receive(Operand receiver, CallSite site)
    {
        if (site.Does(Effect.Removes)
            || (site.Method.Name.StartsWithAny(Conventions.Undoing) && !site.Method.IsHelper()))
        {
            lifetimes.Release(Places.ContainerOf(site.Container));
        }

        path.Notes?.Note(receiver.Variable, site.Does(Effect.Removes | Effect.Drops) ? Deeds.Shrunk : Deeds.None);

        if (site.Does(Effect.Drops) && receiver.IsNamed && DropsOwners(receiver, site))
        {
            path.Report(DroppedOwner.Removed(site.Call.Syntax, receiver.Variable!.Symbol!, site.Method));
            path.Forget(receiver.Variable);
        }

        if (receiver.Unnamed is { Status: Status.Holding, Carrier: Carrier.Object } && !site.Call.Type.CanRefer()
            && site.Method.Summary() is not null && !site.Method.MayDisposeItsObject())
        {
            owners.Drop(receiver);
        }

        if (!site.Does(Effect.Takes | Effect.Copies) && !site.Call.Type.IsAwaitable())
        {
            owners.Escape(receiver);
        }

        path.ForgetInside(receiver.Variable);
    }

    public void Put(Operand item, CallSite site)
    {
        var container = site.Container!;
        if (Places.ContainerOf(container)?.IsBorrowedMember() == true || IsVisitedSet(item, site))
        {
            owners.Use(item);
            owners.Drop(item);
            return;
        }

        var isPlain = (item.Parts.Length == 0 || item.Type is { IsTupleType: true })
            && (site.Method.IsUnderSystem() || site.Receiver is not null)
            && !site.Method.Has(Role.MakesNoError);
        item = isPlain ? item : item.Inferred();
        var owed = item.Leaves.Where(leaf => path.ValueOf(leaf) is { IsOwed: true, Status: not Status.Filled })
            .Select(leaf => (Operand: leaf, Value: path.ValueOf(leaf)!))
            .ToList();
        stores.PutIn(container, item);
        foreach (var leaf in item.Leaves.Where(leaf => path.ValueOf(leaf)?.Status == Status.Stored))
        {
            Settle(leaf, site, isPart: leaf != item);
        }

        if (site.Does(Effect.MayRefuse | Effect.MayCancel | Effect.MayIgnore))
        {
            refusals.Follow(owed, site);
        }
    }

    /// <summary>
    /// An object keeps a view. One that lasts may never look at a value again, but will run a callback.
    /// </summary>
    public void Attach(Operand item, Value view, CallSite site)
    {
        packs.Fill(site.Subject!.Variable, item, Carrier.Object);
        if (view.Carrier == Carrier.Lambda)
        {
            lifetimes.Outlive(item, view, site.Container);
        }
    }

    /// <summary>Adds the items of a sequence, as <c>AddRange</c> does.</summary>
    public void PutAll(Operand items, CallSite site)
    {
        var all = path.ValueOf(items) is { Status: Status.Source } source
            ? items with { Variable = null, Unnamed = source with { Traits = Traits.Buffered } }
            : items;
        foreach (var leaf in all.Leaves.Where(leaf => !leaf.IsNamed && leaf.Origin is null))
        {
            packs.Fill(path.Function.Variables.Find(Places.RootOf(site.Container!)), leaf, Carrier.Collection);
        }

        owners.Escape(items with { Work = [] });
    }

    // A local that is never emptied at all is reported as that.
    private bool DropsOwners(Operand local, CallSite site) =>
        path.ValueOf(local)?.Status == Status.Holding
        && !site.Arguments.Any(argument => argument.Value.Type.HoldsHandles())
        && path.Body.Fates.Of(local.Variable!.Symbol!) != Fate.Read;

    // As in 'if (!visited.Add(node)) return;' in a walk that is lent its set.
    private bool IsVisitedSet(Operand item, CallSite site) =>
        site.Call.IsBoolean()
        && !site.Does(Effect.MayRefuse)
        && path.ValueOf(item)?.Status is Status.Borrowed or Status.Member
        && Places.Innermost(site.Container) is IParameterReferenceOperation;

    // A local collection may hold borrows. A member may be one that the method has looked after already.
    private bool IsOwning(IOperation container, CallSite site)
    {
        var name = Places.ContainerOf(container);
        var isCollection = container.Type.IsCollection() || container.Type?.Name.MayMake(Effect.Copies) == true;
        var isChannel = !site.Does(Effect.Exchanges) && (!isCollection || container.Type.IsDisposable());
        if (name?.IsBorrowedMember() == true || isChannel)
        {
            return name?.IsBorrowedMember() != true;
        }

        var isLasting = site.Does(Effect.Exchanges)
            ? name is IFieldSymbol && path.ValueOf(site.Operands[0])?.IsSpent != true
            : name is IFieldSymbol or IPropertySymbol or IParameterSymbol
                && !container.Type.ItemType().IsPromise()
                && !IsRemovedAsDisposed(site);
        return isLasting && !path.Body.Containers.IsLookedAfter(name!, site.Call.Syntax);
    }

    // As in 'image.Dispose(); _byName.TryRemove(name, out _);' or a removal after Peek.
    private bool IsRemovedAsDisposed(CallSite site) =>
        site.Arguments.Any(argument => argument.Value.Unwrap() is IDiscardOperation) && path.Body.ReleasesSomething;

    // A call that can come to nothing has seen its argument, and taken it only if it says so.
    private void Settle(Operand item, CallSite site, bool isPart)
    {
        var stored = path.ValueOf(item)!;
        path.Set(item.Variable, stored with { IsInferred = stored.IsInferred || isPart });
        if (site.Call.IsBoolean())
        {
            path.OnlyOnSuccess(site.Call, item.Variable, stored with { Status = Status.Escaped });
        }
        else if (site.Does(Effect.MayDecline) || site.Method.ContainingNamespace.Name == "Immutable")
        {
            owners.Escape(item);
        }
    }
}
