using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>Leaves a view of an argument, or work on it, where the summary of a helper says that it goes.</summary>
internal sealed class Leavings(Path path, Views views, Work work, Stores stores)
{
    public void Leave(CallSite site)
    {
        var isHelper = site.Method.MethodKind != MethodKind.Constructor && site.Method.IsHelper();
        foreach (var pair in isHelper ? site.Method.Summary()?.KeptViews ?? [] : [])
        {
            if (site.ArgumentFor(pair.Key) is { Kind: not OwnerKind.None } handle
                && ((IParameterSymbol)pair.Key).OnlyBorrows()
                && views.OwnerOf(handle) is { } owner)
            {
                Leave(pair.Value with { Site = handle.Syntax, Link = owner, IsInferred = true }, site);
            }
        }
    }

    private void Leave(Value left, CallSite site)
    {
        var (owner, item) = (left.Link!, new Operand(left.Site, null));
        var view = left with { Status = Status.View, From = null };
        item = left.Status == Status.Running ? work.Start(item, view) : item with { Unnamed = view };
        if (left.ContainerAmong(site.Arguments) is { } container)
        {
            stores.PutIn(container, item);
        }
        else if (left.Status == Status.Running)
        {
            work.Keep(item, path.Function.Variables.Declare(left.From));
        }
        else if ((owner.IsInput || path[owner] is { IsOwning: true }) && !path.Body.Containers.MayUndo(left.Site))
        {
            path.Set(path.Function.Variables.Watcher(left.Site, owner, owner.LastUse), left);
        }
    }
}
