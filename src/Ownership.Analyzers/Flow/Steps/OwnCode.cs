namespace Ownership.Analyzers.Flow.Steps;

/// <summary>What other code of the same object does to its members while this function waits for it.</summary>
internal sealed class OwnCode(Path path, Owners owners, Lifetimes lifetimes)
{
    private Variables Variables => path.Function.Variables;

    /// <summary>A method, an accessor or a local function of this object runs.</summary>
    /// <param name="method">What runs.</param>
    /// <param name="call">The invocation, or the property.</param>
    /// <param name="argumentFor">What is passed to a parameter, as a constant or as an input of this function.</param>
    public void Run(IMethodSymbol method, IOperation call, Func<ISymbol, Operand?> argumentFor)
    {
        if (path.Notes is null && Variables.Members.Count == 0 && !path.Function.Subjects.HasShared)
        {
            return;
        }

        var summary = Enter(method);
        Variables.Members.FindAll(member => path[member]?.Status != Status.Filled).ForEach(path.Infer);
        if (summary is null)
        {
            return;
        }

        var exits = summary.Exits.Select(exit => exit with { Trails = Translate(exit.Trails, argumentFor)! })
            .Where(exit => exit.Trails is not null && (path.State.Trails ?? Trails.Start).Then(exit.Trails) is not null)
            .ToList();
        foreach (var overwrite in summary.Overwrites)
        {
            Overwrite(overwrite, Translate(overwrite.Trails, argumentFor), call, method);
        }

        if (path.Notes is not null && path.Choose(exits.Count) is { } choice)
        {
            exits = [exits[choice]];
            path.State = path.State.By(path.State.Trails!.Then(exits[0].Trails));
        }

        var isOver = path.Notes is not null || call.IsAwaitedAtOnce() || !(call.Type.IsAwaitable() || method.IsLazy());
        foreach (var member in summary.Members)
        {
            if (Variables.Declared(member) is { } variable)
            {
                // Where a member is known to be empty, a fault with its owner cannot arise.
                var ways = exits.FindAll(exit => path.Notes is not null || !exit.Trails.FindEmpty(member));
                Apply(variable, summary, ways, call, isOver, argumentFor);
            }
        }
    }

    /// <summary>A delegate of this object's code is made, which may run at any time from now on.</summary>
    public void Schedule(IMethodSymbol method)
    {
        if ((path.Notes is not null || Variables.Members.Count > 0) && Enter(method, isRun: false) is { } summary)
        {
            foreach (var member in summary.Members.Where(summary.MayRelease))
            {
                path.Forget(Variables.Declared(member));
            }
        }
    }

    /// <summary>Code runs that is not the object's own, but may call it.</summary>
    public void Pause()
    {
        path.State = path.Function.Subjects.ForgetShared(path.State);
        foreach (var member in Variables.Members)
        {
            path.ForgetInside(member);
            if (path.Notes is null
                && path[member] is { Status: not Status.Filled }
                && member.Symbol is not IFieldSymbol { IsReadOnly: true })
            {
                path.Forget(member);
            }
        }
    }

    /// <summary>The object itself is given to other code.</summary>
    public void Expose()
    {
        Pause();
        if (path.Notes is null)
        {
            Forget(_ => true);
            return;
        }

        path.Notes.Summary.ExposesThis = true;
        path.State = path.State.By(path.State.Trails!.Then(Decision.Lost));
    }

    /// <summary>
    /// Accounts for all of a callee that its exits do not show. Returns its summary, if that is whole.
    /// </summary>
    private Summary? Enter(IMethodSymbol method, bool isRun = true)
    {
        var summary = method.Summary();
        var isPartial = summary is null
            ? method.Code() is not null || (method.IsDisposeMethod() && method.Name != nameof(IDisposable.Dispose))
            : summary.IsPartial || summary.Inputs.Count > Function.MaxMembersOfACallee;
        var callsAbstract = summary?.CallsAbstract ?? (method.IsAbstract && method.IsInProject());
        if (path.Notes is { } notes)
        {
            notes.Summary.IsPartial |= isPartial;
            notes.Summary.CallsAbstract |= callsAbstract;
            notes.Summary.ExposesThis |= !isRun && summary?.ExposesThis == true;
        }

        if (isPartial || callsAbstract || (summary is null && !method.IsFromFramework() && !method.IsInProject()))
        {
            Pause();
            Forget(member => isPartial || member.DeclaredAccessibility != Accessibility.Private);
        }

        if (isRun && summary is { ExposesThis: true } && path.Notes is null)
        {
            Expose();
        }
        else if (summary is { ExposesThis: true })
        {
            path.Notes?.Summary.ExposesThis = true;
        }

        return isPartial ? null : summary;
    }

    private void Forget(Func<ISymbol, bool> isLost)
    {
        foreach (var member in Variables.Members.Where(member => isLost(member.Symbol!)))
        {
            ForgetWorkIn(member);
            path.Forget(member);
        }
    }

    private void ForgetWorkIn(Variable member)
    {
        foreach (var work in member.DependentsAt(path.Position).Where(each => path[each]?.Keeper == member))
        {
            path.Forget(work);
        }
    }

    /// <summary>The callee's ways that are open to this path, in terms of this function's inputs.</summary>
    private Trails? Translate(Trails trails, Func<ISymbol, Operand?> argumentFor) =>
        trails.IsUnconditional ? trails : Trails.Of(trails.All
            .Select(trail => trail.Select(decision => Translate(decision, argumentFor)).ToList())
            .Where(trail => trail.TrueForAll(step => step.IsOpen))
            .Select(trail => trail.Select(step => step.Open).OfType<Decision>().ToArray()));

    private (bool IsOpen, Decision? Open) Translate(Decision decision, Func<ISymbol, Operand?> argumentFor)
    {
        if (decision.Subject is not { } subject)
        {
            return (true, decision);
        }

        var argument = argumentFor(subject);
        var variable = argument is null ? Variables.Declared(subject) : argument.Variable;
        return Conditions.Judge(decision, argument?.Known, variable, path.State);
    }

    private void Overwrite(Overwrite overwrite, Trails? trails, IOperation call, IMethodSymbol method)
    {
        if (trails is null || path[Variables.Declared(overwrite.Member)] is not { Status: Status.Filled } old
            || path.Body.Containers.AsksAbout(overwrite.Member))
        {
            return;
        }

        if (old.Has(Traits.AtEntry) && path.State.Trails?.Then(trails) is { } whole)
        {
            path.Notes!.Note(overwrite with { Trails = whole });
        }
        else if (!old.Has(Traits.AtEntry) && trails.IsUnconditional && method.IsHelper()
            && !Invariants.IsOnlyAName(overwrite.Member))
        {
            path.Report(DroppedOwner.OverwrittenBy(call.Syntax, overwrite.Member, old.Site));
        }
    }

    private void Apply(
        Variable member, Summary summary, List<Exit> exits, IOperation call, bool isOver, Func<ISymbol,
            Operand?> argumentFor)
    {
        var symbol = member.Symbol!.Key();
        path.State = path.Function.Subjects.Invalidate(path.State, member.Symbol!, summary.Does(symbol, Deeds.Written));
        path.ForgetInside(member);
        ForgetWorkIn(member);
        if (summary.Does(symbol, Deeds.Used))
        {
            owners.Use(new Operand(call.Syntax, symbol.TypeOf()) { Variable = member });
        }

        member.IsCloned |= summary.Does(symbol, Deeds.Cloned);
        path.Notes?.Note(member, summary.Inputs[symbol] & (Deeds.Filled | Deeds.Written | Deeds.Shrunk));
        var ends = exits.Select(exit => (IsChanged: exit.Changes.TryGetValue(symbol, out var end), end)).Distinct()
            .ToList();
        if (!ends.Exists(each => each.IsChanged))
        {
            return;
        }

        var value = ends is [var (_, only)] && isOver ? only : null;
        if (value?.IsSpent == true || value?.Has(Traits.Closes) == true)
        {
            lifetimes.End(member, call.Syntax);
        }

        lifetimes.Relink(member, null);
        lifetimes.Release(member.Symbol);
        var closed = ((path.State.Values[member]?.Traits ?? default) | (value?.Traits ?? default)) & Traits.Closes;
        if (!summary.Does(symbol, Deeds.Released))
        {
            path.Empty(member);
        }
        else if (path[member] is { Status: Status.Filled })
        {
            path.Forget(member);
        }

        var argument = value?.From is { } parameter ? argumentFor(parameter) : null;
        var isFollowed = path.Notes is not null || symbol.TypeOf().IsOwner();
        var isUnfinished = value?.Status == Status.Filled && path.Function.IsConstructor && symbol.TypeOf().IsHandle();
        path.Set(member, value is null || !isFollowed ? null : value with
        {
            Site = call.Syntax,
            IsInferred = true,
            Known = value.Known ?? argument?.Known,
            From = argument is null ? null : path.ParameterIn(argument),
            Traits = closed | (isUnfinished && !symbol.IsStatic ? Traits.Unfinished : Traits.None),
        });
    }
}
