using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Steps;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>The members that put owners in a collection or a channel, and take them out.</summary>
internal sealed class ContainerCalls(Path path, Owners owners, Lifetimes lifetimes, Packs packs, Stores stores)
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

        if (site.Does(Effect.MayIgnore) && IsConcurrent(site) && site.Callbacks.FirstOrDefault() is { } factory
            && site.Method.Name == "GetOrAdd" && path.Body.Closures.Gives(factory.Value))
        {
            path.Report(DroppedOwner.Ignored(factory.Value.Syntax, site.Method));
        }

        return site.Does(Effect.Lends) ? Loans.From(path, container, item)
            : IsOwning(container, site) && Packs.Gift(item) is { Unnamed: not null } gift ? gift
            : null;
    }

    /// <summary>A method of something other than an owner is called.</summary>
    public void Receive(Operand receiver, CallSite site)
    {
        if (site.Does(Effect.Gives | Effect.Drops) || site.Method.Name.StartsWith("Remove", StringComparison.Ordinal)
            || site.Method.Name is "Clear" or "Dequeue" or "Pop" or "Take" or "TryDequeue" or "TryPop" or "TryRemove" or "TryTake")
        {
            lifetimes.Release(Places.ContainerOf(site.Container));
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

        item = item.Parts.Length == 0 || item.Type is { IsTupleType: true } ? item : item.Inferred();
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
            MayLeave(owed, site);
        }
    }

    /// <summary>Adds the items of a sequence, as <c>AddRange</c> does.</summary>
    public void PutAll(Operand items, CallSite site)
    {
        var all = path.ValueOf(items) is { Status: Status.Source } source ? items with { Variable = null, Unnamed = source with { Traits = Traits.Buffered } } : items;
        foreach (var leaf in all.Leaves.Where(leaf => !leaf.IsNamed && leaf.Origin is null))
        {
            packs.Fill(path.Function.Variables.Find(Places.RootOf(site.Container!)), leaf, Carrier.Collection);
        }

        owners.Escape(items with { Work = [] });
    }

    private static bool IsConcurrent(CallSite site) => site.Method.ContainingNamespace.Name == "Concurrent";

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
        if (site.Does(Effect.Exchanges))
        {
            return name?.IsBorrowedMember() != true && path.ValueOf(site.Operands[0]) is null or { IsSpent: false }
                && name is IFieldSymbol && !path.Body.Containers.IsLookedAfter(name, site.Call.Syntax);
        }

        var isCollection = container.Type.IsCollection() && container.Type?.Name != "BlockingCollection";
        return name?.IsBorrowedMember() != true && (!isCollection || (name is IFieldSymbol or IPropertySymbol or IParameterSymbol
            && !path.Body.Containers.IsLookedAfter(name, site.Call.Syntax)
            && !IsRemovedAsDisposed(site)));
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
        else if (site.Does(Effect.MayIgnore) || site.Method.Name == "SendAsync" || site.Method.ContainingNamespace.Name == "Immutable")
        {
            owners.Escape(item);
        }
    }

    private void MayLeave(List<(Operand Operand, Value Value)> owed, CallSite site)
    {
        var isCancellable = site.Arguments.HasToken();
        var failure = new Failure(isCancellable ? Risk.Pause : Risk.Call, site.Call.Syntax)
        {
            IsCancellable = isCancellable,
            Remedy = Remedies.Channel,
        };
        var refused = path.State;
        foreach (var (item, value) in owed)
        {
            var name = item.Variable ?? item.Origin;
            var isSeenToLater = name?.Symbol is { } symbol
                && (path.Body.Fates.After(symbol, site.Call.Syntax) != Fate.Read || IsRetried(site, symbol));
            if (site.Does(Effect.MayCancel) && name?.Symbol is not null)
            {
                refused = refused.With(name, value);
            }
            else if (!isSeenToLater && (site.Does(Effect.MayCancel) ? isCancellable : CanRefuse(site)))
            {
                path.Report(site.Does(Effect.MayIgnore)
                    ? DroppedOwner.Ignored(item.Syntax, site.Method)
                    : DroppedOwner.Refused(item.Syntax, site.Method));
            }
            else if (site.Does(Effect.MayRefuse) && isSeenToLater)
            {
                path.OnlyOnFailure(site.Call, name!, value with { IsInferred = value.IsInferred || item.Origin is not null });
            }
        }

        if (site.Does(Effect.MayCancel))
        {
            path.MayFail(failure with { IsOnlyIfCaught = !isCancellable }, refused);
        }
    }

    private static bool IsRetried(CallSite site, ISymbol item) => site.Call.Syntax.IsRepeatedWithout(item) && !site.Call.IsDiscarded();

    // AddOrUpdate keeps its argument if the update returns it, and an assertion says that the call succeeds.
    private bool CanRefuse(CallSite site) =>
        site.Method.Name != "AddOrUpdate"
        && !Assertions.IsOnlyReported(site.Call)
        && !Fields.IsEverOpenChannel(Places.ContainerOf(site.Container));
}
