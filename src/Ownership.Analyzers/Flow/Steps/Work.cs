namespace Ownership.Analyzers.Flow.Steps;

/// <summary>
/// Follows work that uses an owner, from its start until something waits for it. Each piece has a variable of its own,
/// so that it is not lost with the task that stands for it.
/// </summary>
internal sealed class Work(Path path, Views views)
{
    /// <summary>Starts work that needs a view, and returns the result with that work added.</summary>
    public Operand Start(Operand result, Value? need, Traits traits = Traits.None)
    {
        if (need?.Link is not { } owner)
        {
            return result;
        }

        path.Notes?.Note(owner, Deeds.UsedLater);
        var isCallers = views.IsCallers(owner);
        var watcher =
            path.Function.Variables.Watcher(result.Syntax, owner, isCallers ? path.Function.End : owner.LastUse);
        path.Set(watcher, need with
        {
            Status = Status.Running,
            Site = result.Syntax,
            Traits = need.Traits | traits | (isCallers ? Traits.OfCaller : Traits.None),
        });
        return result with { Work = [.. result.Work, watcher] };
    }

    /// <summary>The work that has ended when the operand, or all that it holds, has.</summary>
    public Variable[] Of(Operand operand)
    {
        var keeper = operand.Name;
        var kept = keeper?.DependentsAt(path.Position) ?? [];
        return kept.Length == 0 && operand.Parts.Length == 0
            ? operand.Work
            : [.. operand.Work, .. kept.Where(each => path[each] is { Status: Status.Running } work
                && work.Keeper == keeper), .. operand.Parts.SelectMany(Of)];
    }

    public void Join(Operand operand) => Update(Of(operand), _ => null);

    public void Keep(Operand operand, Variable? keeper) => Update(Of(operand), work => work with { Keeper = keeper });

    public void Race(Operand operand) => Update(Of(operand), work => work with { Traits = work.Traits | Traits.Raced });

    /// <summary>The caller gets the task, and so can wait for it before it disposes what it lent.</summary>
    public void Return(Operand operand, Variable? keeper) => Update(Of(operand), work =>
        work.Has(Traits.OfCaller)
            ? null
            : work with { Keeper = keeper, Site = operand.Syntax, Traits = work.Traits & ~Traits.Doubtful });

    /// <summary>A race was not won by the other task, so it was won by the work.</summary>
    public void JoinRaced() => Update(path.Function.Variables.Watchers, work => work.Has(Traits.Raced) ? null : work);

    /// <summary>A signal has come, which may be how work that has no task of its own says that it is done.</summary>
    public void JoinUnkept() => Update(path.Function.Variables.Watchers, work => work.Keeper is null ? null : work);

    private void Update(IEnumerable<Variable> watchers, Func<Value, Value?> update)
    {
        foreach (var watcher in watchers)
        {
            if (path[watcher] is { Status: Status.Running } work)
            {
                path.Set(watcher, update(work));
            }
        }
    }
}
