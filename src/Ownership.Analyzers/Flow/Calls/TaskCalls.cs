using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>The members that combine and wait for tasks. A task may hold owners, and may use others.</summary>
internal sealed class TaskCalls(Path path, Packs packs, Work work, Views views) : IKnownCalls
{
    public Operand? Call(CallSite site) => site.Subject is not { } subject ? null : site switch
    {
        _ when site.Does(Effect.Forwards) && !site.Does(Effect.Enumerates) => subject with { Type = site.Call.Type },
        _ when site.Does(Effect.Completes) => Complete(subject, site.Call),
        _ when site.Does(Effect.Joins) && site.Arguments.IsEmpty => Join(subject, site),
        _ when site.Does(Effect.Joins | Effect.StopsWaiting) => WaitForAWhile(subject, site),
        _ when site.Does(Effect.WaitsForAll) => WaitForAll(subject, site),
        _ when site.Does(Effect.WaitsForAny) => WaitForAny(site),
        _ when site.Does(Effect.Abandons) && subject.Type.IsAwaitable() => Abandon(subject, site),
        _ when IsOwed(subject) && site.Method.Has(Role.Continues) => Continue(subject, site),
        _ => Signal(site),
    };

    private bool IsOwed(Operand task) => path.ValueOf(task) is { Status: Status.Holding or Status.Source };

    private bool IsNamedLater(Operand task) =>
        task.Name?.Symbol is { } name && path.Body.Mentions.IsNamedAfter(name, task.Syntax);

    // A finished task that is returned or assigned at once is only a way to write its result.
    private Operand Complete(Operand result, IOperation call)
    {
        var task = Operand.Of(call) with { Parts = [result], IsSafeToAwait = true };
        return call.Consumer() is null or ISimpleAssignmentOperation
            ? task
            : task with { Parts = [], Unnamed = packs.Settle(task, call.Syntax, Fate.Unknown) };
    }

    private Operand Join(Operand task, CallSite site)
    {
        work.Join(task);
        return site.Method.ReturnsVoid ? Operand.Of(site.Call) : packs.Unpack(task, site.Call);
    }

    private Operand WaitForAWhile(Operand task, CallSite site)
    {
        if (site.Call.IsBoolean())
        {
            Array.ForEach(site.Call.IsDiscarded() ? [] : work.Of(task), running => JoinIfTrue(site, running));
            return Operand.Of(site.Call);
        }

        var rescues = site.Does(Effect.Rescues);
        var failure = new Failure(Risk.Timeout, site.Call.Syntax)
        {
            IsCancellable = site.Arguments.HasToken(),
            Remedy = rescues ? null : Remedies.WaitOrDispose,
        };
        Fail([task], failure, rescues);
        return task with { Type = site.Call.Type, IsSafeToAwait = true };
    }

    private void JoinIfTrue(CallSite site, Variable running)
    {
        var value = path[running];
        path.Forget(running);
        path.OnlyOnSuccess(site.Call, running, value);
    }

    private Operand WaitForAll(Operand all, CallSite site)
    {
        var tasks = all.Leaves.ToList();
        var rescues = site.Does(Effect.Rescues);
        var isOwed = tasks.Any(IsOwed);
        var result = Operand.Of(site.Call) with { Work = work.Of(all) };
        result = work.Start(result, views.DependingOn(tasks, site.Call.Syntax, Carrier.Task));
        if (site.Method.ReturnsVoid || site.Call.IsBoolean())
        {
            work.Join(result);
        }

        if (!isOwed)
        {
            return rescues ? Packs.Gift(site.Call) with { Work = result.Work } : result;
        }

        var isAlone = tasks.Count == 1 && all.Parts.Length == 1 && tasks[0].Type.IsAwaitable();
        Fail(tasks, new Failure(Risk.Pause, site.Call.Syntax) { Remedy = Remedies.WhenAll }, rescues || isAlone);

        // The results are taken either from what is returned or from the tasks.
        var keepsNames = tasks.Any(IsNamedLater);
        foreach (var task in tasks.Where(IsOwed))
        {
            var finished = path.ValueOf(task)! with { Traits = Traits.Finished };
            path.Set(task.Variable, keepsNames && !rescues ? finished : null);
        }

        return result with { Unnamed = keepsNames ? null : Packs.Gift(site.Call).Unnamed, IsSafeToAwait = true };
    }

    private Operand WaitForAny(CallSite site)
    {
        var tasks = site.Operands.SelectMany(operand => operand.Leaves).ToList();
        var owed = tasks.Where(IsOwed).ToList();
        tasks.ForEach(work.Race);
        if (tasks.Count == 1 && (IsNamedLater(tasks[0]) || tasks[0].Type.IsAwaitable()))
        {
            // A loop that takes the tasks of a list one by one ends only when it has had them all.
            work.Join(tasks[0]);
        }

        var isAgainstTime = owed.Count == 1 && owed[0].Type.IsAwaitable();
        foreach (var task in owed)
        {
            var name = task.Name;
            var isLost = !site.Does(Effect.Rescues) && !IsNamedLater(task);
            path.Set(name, isAgainstTime && !isLost && !site.Does(Effect.Rescues) ? path.ValueOf(task) : null);
            if (isLost)
            {
                path.Report(DroppedOwner.LosesRace(site.Call.Syntax));
            }
        }

        return site.Does(Effect.Rescues) ? Packs.Gift(site.Call) : Operand.Of(site.Call);
    }

    // A task with a name may still be seen to by a handler. One without is lost with the exception.
    private void Fail(List<Operand> tasks, Failure failure, bool rescues)
    {
        var state = path.State;
        foreach (var task in tasks.Where(IsOwed))
        {
            if (task.Name is { Symbol: not null } name)
            {
                state = state.With(name, rescues ? null : path.ValueOf(task));
            }
            else if (!rescues)
            {
                path.Report(DroppedOwner.LeftBehind(failure));
            }
        }

        path.MayFail(failure, state);
    }

    private Operand Abandon(Operand task, CallSite site)
    {
        work.Keep(task, null);
        path.Forget(site.Does(Effect.Rescues) && IsOwed(task) ? task.Variable : null);
        return Operand.Of(site.Call);
    }

    private Operand? Continue(Operand task, CallSite site)
    {
        if (task.Name is null
            && path.Body.Mentions.At(site.Call.Syntax) is IInvocationOperation written
            && path.Body.Fates.InCallbacks(written.Arguments) == Fate.Read)
        {
            path.Report(DroppedOwner.LeakedInside(task.Syntax, Carrier.Task));
        }

        return null;
    }

    private Operand? Signal(CallSite site)
    {
        if (site.Does(Effect.AwaitsSignal))
        {
            work.JoinUnkept();
        }

        return null;
    }
}
