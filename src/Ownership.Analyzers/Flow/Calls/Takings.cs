using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>Does to a handle what the summary of a helper or a closure says that it does.</summary>
internal sealed class Takings(Path path, Owners owners, HandOvers handOvers, Lifetimes lifetimes)
{
    /// <param name="handle">The argument, or the captured variable.</param>
    /// <param name="end">What the callee leaves of it. Null if that is not known.</param>
    /// <param name="deeds">What else the callee does to it.</param>
    /// <param name="call">The call.</param>
    public void Take(Operand handle, Value? end, Deeds deeds, IOperation call)
    {
        handle = handle.Inferred();
        var isOver = !call.Type.IsAwaitable() || call.IsAwaitedAtOnce();
        if ((deeds & Deeds.LeftOnFailure) != 0
            && path.ValueOf(handle) is { Status: Status.Owned, IsScoped: false } owner)
        {
            var failure = new Failure(Risk.Pause, call.Syntax);
            if (isOver && handle.IsNamed)
            {
                path.MayFail(failure);
            }
            else
            {
                path.Report(
                    DroppedOwner.OnFailure(handle.IsNamed ? owner.Site : handle.Syntax, Carrier.Value, failure));
            }
        }

        if ((deeds & Deeds.Cloned) != 0)
        {
            owners.NoteCloned(handle);
        }

        switch (end?.Status)
        {
            case Status.Disposed or Status.Moved when !isOver && (deeds & Deeds.UsedLater) != 0:
            case Status.Given:
                handOvers.Give(handle, Destination.Callee);
                break;
            case Status.Disposed:
                if ((deeds & Deeds.Used) != 0)
                {
                    owners.Use(handle);
                }

                owners.Dispose(handle, call);
                break;
            case Status.Moved:
                lifetimes.Untie(owners.Move(handle, call));
                break;
            case Status.Stored:
                handOvers.Give(handle, Destination.Store);
                break;
            default:
                owners.Use(handle);
                owners.Escape(handle);
                break;
        }
    }

    /// <summary>Picks an outcome for a helper that takes the handle only with one result.</summary>
    public bool IsTaken(Operand handle, Value end, CallSite site)
    {
        if ((IsFollowed(site.Call) ? path.Choose(2) : null) is not { } choice)
        {
            // Only what was not the caller's to give is sure to be wrong.
            var value = path.ValueOf(handle);
            var isWrong = value is { IsOwning: false } || (value?.IsScoped == true && end.Status == Status.Stored);
            if (!isWrong)
            {
                owners.Escape(handle);
            }

            return isWrong;
        }

        var isTaken = choice == 0;
        path.Presume(site.Call, succeeds: isTaken == (end.Known == Fact.True));
        if (!isTaken && owners.Use(handle) && handle.Unnamed is { IsOwed: true })
        {
            path.Report(DroppedOwner.Refused(handle.Syntax, site.Method));
        }

        return isTaken;
    }

    /// <summary>Spends the handles inside the arguments that a helper spends.</summary>
    public void TakeParts(CallSite site)
    {
        foreach (var (names, end) in site.Method.IsHelper() && !site.Method.IsAsync
            ? site.Method.Summary()?.SpentParts ?? []
            : [])
        {
            var part = names.Skip(1).Aggregate(
                site.ArgumentFor(names[0])?.Name,
                (whole, name) => whole?.Members.FirstOrDefault(member => member.Symbol.Is(name)));
            path.Set(part, new Value(end, site.Call.Syntax) { IsInferred = true });
        }
    }

    // The result is branched on, returned, dropped, or kept in a flag that is tested.
    private bool IsFollowed(IOperation call)
    {
        var statement = call.Root();
        var (flag, value) = ((statement as IExpressionStatementOperation)?.Operation ?? statement) switch
        {
            ISimpleAssignmentOperation assignment => (assignment.Target, assignment.Value),
            IFlowCaptureOperation capture => (capture, capture.Value),
            var whole => ((IOperation?)null, whole),
        };
        return value.IsBoolean()
            && Test.Of(value) is { WhenTrue.Constant: bool } test
            && test.Subject == call
            && (flag is null or IDiscardOperation || path.Function.Subjects.Find(flag) is not null);
    }
}
