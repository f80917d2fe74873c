namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Ends whatever a variable held, before it gets a new value.</summary>
internal sealed class Overwrites(Path path, Lifetimes lifetimes, Leaks leaks)
{
    /// <param name="variable">Null if it is not followed.</param>
    /// <param name="site">Its name where it is written.</param>
    /// <param name="isDeclaration">Whether it is declared again, by the next round of a loop.</param>
    /// <param name="follows">The variable whose dependents follow the new value.</param>
    public void Overwrite(Variable? variable, SyntaxNode site, bool isDeclaration, Variable? follows = null)
    {
        if (variable is null)
        {
            return;
        }

        if (follows != variable && OldNameOf(variable, site) is { } oldName)
        {
            path.Set(oldName, path[variable]);
        }
        else if (path[variable] is { IsScoped: false, Status: Status.Owned or Status.Holding or Status.Filled } old
            && !path.DependentsOf(variable).Any(dependent => dependent.Value.Status == Status.Alias))
        {
            Report(variable, old, site, isDeclaration);
        }

        if (follows != variable)
        {
            lifetimes.Relink(variable, null);
        }

        path.Forget(variable);
        path.ForgetInside(variable);
    }

    // An owner that is still needed under the name that it came from goes back to that.
    private Variable? OldNameOf(Variable variable, SyntaxNode site) => path.DependentsOf(variable)
        .Where(dependent => dependent.Value.Status == Status.Renamed)
        .Select(dependent => dependent.Variable)
        .FirstOrDefault(name => path.Body.Mentions.IsNamedAfter(name.Symbol, site));

    private void Report(Variable variable, Value old, SyntaxNode site, bool isDeclaration)
    {
        if (isDeclaration)
        {
            leaks.Report(variable, old, path.State.Failure);
        }
        else if (!variable.IsMember || !old.Has(Traits.AtEntry))
        {
            if (!IsDisposedUnderItsFirstName(old))
            {
                path.Report(DroppedOwner.Overwritten(site, old.Site));
            }
        }
        else if (path.Notes is { } notes)
        {
            if (variable.Symbol.TypeOf().HoldsHandles())
            {
                notes.Note(new Overwrite(variable.Symbol!.Key(), site, path.State.Trails!));
            }

            path.Empty(variable);
        }
        else if (!path.Body.Fates.After(variable.Symbol!, site).Has(Fate.Disposed)
            && !path.Body.Containers.AsksAbout(variable.Symbol!)
            && Invariants.Of(variable.Symbol!).MayLose(variable.Symbol!.Key(), site))
        {
            path.Report(DroppedOwner.OverwrittenField(site));
        }
    }

    // As in '_current = job; … job.Dispose(); _current = null;'.
    private bool IsDisposedUnderItsFirstName(Value field) =>
        field.Status == Status.Filled
        && path.Body.Mentions.At(field.Site)?.Parent is IAssignmentOperation { Value: ILocalReferenceOperation first }
        && path.Body.Fates.After(first.Local, first.Syntax).Has(Fate.Disposed);
}
