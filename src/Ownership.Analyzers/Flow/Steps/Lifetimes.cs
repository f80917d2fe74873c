namespace Ownership.Analyzers.Flow.Steps;

/// <summary>
/// What happens to an owner's dependents when it ends or changes its name, and when they leave the method.
/// </summary>
internal sealed class Lifetimes(Path path, Views views)
{
    private readonly Dictionary<ISymbol, List<Variable>> _storedIn = new(SymbolEqualityComparer.Default);

    /// <summary>The owner is disposed, and takes with it what depended on it.</summary>
    public void End(Variable? owner, SyntaxNode site)
    {
        foreach (var (dependent, value) in path.DependentsOf(owner))
        {
            path.Set(dependent, value.Status switch
            {
                Status.Alias or Status.Renamed or Status.Dangling => value,
                Status.Borrowed or Status.Stored => new Value(Status.Disposed, site),
                Status.Adopted => new Value(Status.Released, value.Site) { IsInferred = value.IsInferred },
                _ when value.Has(Traits.Inert) || (owner!.IsCloned && !value.Has(Traits.NeedsHandle)) => null,
                _ => Cut(value, site),
            });
        }
    }

    /// <summary>The handle is moved. Its value lives on, but what needs the very handle does not.</summary>
    public void EndHandle(Variable? owner, SyntaxNode site)
    {
        foreach (var (dependent, value) in path.DependentsOf(owner))
        {
            if (value.Has(Traits.NeedsHandle) && value.Status != Status.Dangling)
            {
                path.Set(dependent, Cut(value, site));
            }
        }
    }

    /// <summary>Makes what depended on one name of an owner depend on its next name, or on none.</summary>
    public void Relink(Variable? from, Variable? to, bool isInferred = false)
    {
        if (from == to)
        {
            return;
        }

        foreach (var (dependent, value) in path.DependentsOf(from))
        {
            var follows = value.Status is Status.Borrowed or Status.Renamed
                || (value.Status is Status.View or Status.Outliving or Status.Running
                    && !value.Has(Traits.NeedsHandle));
            if (value.Status != Status.Dangling && dependent != to)
            {
                var moved = value with { Link = to, IsInferred = value.IsInferred || isInferred };
                path.Set(dependent, value.IsAdopted || (to is not null && follows) ? moved : null);
            }
        }

        if (from is { IsCloned: true } && to is not null)
        {
            to.IsCloned = true;
        }
    }

    /// <summary>The value has left the care of its handle, so nothing more is known of its end.</summary>
    public void Untie(Variable? owner)
    {
        foreach (var (dependent, value) in path.DependentsOf(owner))
        {
            if (value.Status is not (Status.Alias or Status.Renamed or Status.Dangling))
            {
                path.Forget(dependent);
            }
        }
    }

    /// <summary>A view is returned, or stored in a place. That is a fault if its owner goes on to end.</summary>
    public void Outlive(Operand operand, Value view, IOperation? place)
    {
        var places = path.Function.Places;
        if (view.Link is not { } owner
            || view.Has(Traits.Inert)
            || (place is not null && !places.OutlivesMethod(place))
            || (owner.IsInput && (place is null || !places.IsOwn(place))))
        {
            return;
        }

        if (view.Status == Status.Dangling)
        {
            Report(operand.Syntax, view, view.Site);
            return;
        }

        var isCallers = place is not null
            && places.IsOwn(place)
            && views.IsCallers(owner)
            && IsNeededLater(operand, view);
        var watcher =
            path.Function.Variables.Watcher(operand.Syntax, owner, isCallers ? path.Function.End : owner.LastUse);
        var traits = view.Traits | (isCallers ? Traits.OfCaller : Traits.None);
        path.Set(watcher, view with { Status = Status.Outliving, Site = operand.Syntax, Traits = traits });
        NoteStored(watcher, places.ContainerOf(place));
    }

    /// <summary>A helper leaves a view of the handle in its object.</summary>
    public void Keep(Operand handle, Value view)
    {
        if (views.OwnerOf(handle) is { } owner && (owner.IsInput || path[owner] is { IsOwning: true }))
        {
            path.Set(
                path.Function.Variables.Watcher(handle.Syntax, owner, owner.LastUse),
                view with { Site = handle.Syntax, Link = owner, IsInferred = true });
        }
    }

    public void NoteStored(Variable? variable, ISymbol? container)
    {
        if (variable is null || container is null)
        {
            return;
        }

        if (!_storedIn.TryGetValue(container, out var stored))
        {
            _storedIn.Add(container, stored = []);
        }

        stored.RemoveAll(other => other == variable || other.LastUse < path.Position);
        stored.Add(variable);
    }

    /// <summary>The container is overwritten or taken from, so it may no longer hold what it was given.</summary>
    public void Release(ISymbol? container)
    {
        if (container is null || !_storedIn.TryGetValue(container, out var stored))
        {
            return;
        }

        foreach (var variable in stored)
        {
            if (path[variable] is { Status: Status.Stored or Status.Outliving } value)
            {
                path.Set(variable, value.Status == Status.Stored ? value with { Status = Status.Escaped } : null);
            }
        }
    }

    // An object that is built on a borrowed value usually lives no longer than that. A queued buffer does.
    private bool IsNeededLater(Operand operand, Value view) =>
        view.Has(Traits.NeedsHandle) || (operand.Type.IsSpanOrMemory() && !path.Function.IsConstructor);

    private static bool IsDeliberate(SyntaxNode end) =>
        end is InvocationExpressionSyntax
        && !end.IsUsingResource()
        && end.FirstAncestorOrSelf<FinallyClauseSyntax>() is null;

    private Value? Cut(Value dependent, SyntaxNode end)
    {
        if (dependent.Status == Status.Outliving
            || (dependent.Status == Status.Running && !(dependent.Has(Traits.Doubtful) && IsDeliberate(end))))
        {
            Report(dependent.Site, dependent, end);
        }

        return dependent.Status == Status.View ? dependent with { Status = Status.Dangling, Site = end } : null;
    }

    private void Report(SyntaxNode site, Value view, SyntaxNode end) => path.Report(
        view.Carrier is Carrier.Lambda or Carrier.Task || view.Has(Traits.NeedsHandle)
            ? SpentHandle.Outlived(site, view, end)
            : EscapedValue.Used(site, view, end));
}
