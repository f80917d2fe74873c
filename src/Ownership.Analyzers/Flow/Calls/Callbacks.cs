using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>What making and running a lambda or local function does to the variables that it captures.</summary>
internal sealed class Callbacks(
    Path path, Owners owners, Packs packs, Views views, Work work, OwnCode ownCode, Takings takings)
{
    /// <summary>Makes a closure, and returns the view that it is of an owner that it needs.</summary>
    public Value? Close(IOperation closure, IMethodSymbol nested)
    {
        var needed = new List<Operand>();
        var isCalled = closure is IInvocationOperation;
        var isExpectedToThrow = Assertions.IsExpectedToThrow(closure);
        foreach (var use in path.Body.Captured(nested))
        {
            var captured = path.Name(use);
            var value = path.ValueOf(captured);
            work.Join(captured);
            path.ForgetInside(captured.Variable);
            if (value is { Status: Status.Holding or Status.Empty })
            {
                packs.Read(captured, value, use);
            }
            else if (value is { IsOwning: true } && path.Body.Fates.Of(use) != Fate.Read
                && !(isCalled && use.Type.IsHandle()))
            {
                owners.Escape(captured);
            }

            // A variable that is reassigned may hold another owner by the time the closure runs.
            if (!isExpectedToThrow && NeedsItAlive(use)
                && (isCalled || !path.Body.IsReassigned(use.ReferencedSymbol()!)))
            {
                needed.AddRange(isCalled && use.ReferencedSymbol()!.IsUsedLater(nested) == false ? [] : [captured]);
                owners.Use(captured);
                ReportDangling(captured, value);
            }
        }

        if (!isCalled && !isExpectedToThrow && path.Body.Closures.MayReachMembers(nested))
        {
            ownCode.Schedule(nested);
        }

        return views.DependingOn(needed, closure.Syntax, Carrier.Lambda);
    }

    /// <summary>Makes a delegate of a method, such as <c>image.Dispose</c> or <c>image.Value.Draw</c>.</summary>
    public Operand Bind(IMethodReferenceOperation group, Operand? receiver)
    {
        if (path.Function.Places.IsOwnCode(group.Method, group.Instance))
        {
            ownCode.Schedule(group.Method);
        }

        if (receiver is null)
        {
            return Operand.Of(group);
        }

        owners.Escape(receiver);
        return Operand.Of(
            group,
            receiver.Kind == OwnerKind.None ? views.DependingOn([receiver], group.Syntax, Carrier.Lambda) : null);
    }

    /// <summary>Spends what the closures that this call is known to run will spend.</summary>
    public void Run(CallSite site)
    {
        if (site.Target is { } lambda)
        {
            foreach (var use in path.Body.Captured(lambda).Where(use => use.Type.IsHandle() && NeedsItAlive(use)))
            {
                owners.Use(path.ValueOf(site.Receiver!)?.Status == Status.Dangling ? Operand.Of(use) : path.Name(use));
            }

            Spend(lambda, isRepeated: false);
        }

        foreach (var callback in site.Arguments.IsEmpty ? [] : site.Callbacks)
        {
            if (FunctionOf(callback.Value) is { } nested && !Assertions.IsExpectedToThrow(callback.Value))
            {
                var (runs, repeats) = site.Does(Effect.Starts | Effect.Repeats)
                    ? (true, site.Does(Effect.Repeats))
                    : (callback.Parameter!.Is(Deeds.Invoked), callback.Parameter!.Is(Deeds.InvokedAgain));
                if (runs && (repeats || !site.Does(Effect.Starts) || IsWaitedFor(site.Call)))
                {
                    Spend(nested, repeats);
                }
                else if (runs)
                {
                    GiveTo(nested);
                }

                if (runs && nested is { IsAsync: true, ReturnsVoid: true })
                {
                    LeaveRunning(callback.Value, nested);
                }
            }
        }
    }

    /// <summary>Calls a local function, and returns the view that its result is if it goes on running.</summary>
    public Value? Call(IOperation call, IMethodSymbol local)
    {
        var view = Close(call, local);
        var summary = local.Summary();
        foreach (var (name, handle) in CapturedHandles(local)
            .Where(each => path.ValueOf(each.Handle) is null or { IsOwning: true }))
        {
            var ends = summary?.EndsOf(name) ?? [];
            var end = summary?.EndOf(name);
            if (end is null && KeepsItsChoiceToItself(local) && path.Choose(ends.Count) is { } choice)
            {
                end = ends[choice];
            }

            if (end?.Status != Status.Owned && path.Body.Closures.Releasing(name).Any())
            {
                var deeds = summary is not null && summary.Inputs.TryGetValue(name, out var known) ? known : Deeds.None;
                takings.Take(handle with { Syntax = call.Syntax }, end, deeds & ~Deeds.Used, call);
            }
            else if (summary?.Does(name, Deeds.Cloned) == true)
            {
                owners.NoteCloned(handle);
            }
        }

        return view;
    }

    // Each outer handle once, by the mention that does most to it.
    private List<(ISymbol Name, Operand Handle)> CapturedHandles(IMethodSymbol nested) => path.Body.Captured(nested)
        .Where(use => use.Type.IsHandle())
        .GroupBy(use => use.ReferencedSymbol()!, SymbolEqualityComparer.Default)
        .Select(uses =>
            (uses.Key!, path.Name(uses.FirstOrDefault(use => path.Body.Fates.Of(use) != Fate.Read) ?? uses.First())))
        .ToList();

    // It neither takes nor gives anything by which a caller could tell which way it goes.
    private bool KeepsItsChoiceToItself(IMethodSymbol nested) =>
        nested is { ReturnsVoid: true, Parameters.IsEmpty: true }
        && path.Body.Captured(nested).All(use => use.Type.IsHandle())
        && nested.Summary()?.Members.Any() == false
        && !path.Body.Mentions.BodyOf(nested)!.Descendants().Any(operation => operation is IAssignmentOperation);

    /// <summary>Spends the outer handles that every run of a callback spends.</summary>
    private void Spend(IMethodSymbol nested, bool isRepeated)
    {
        foreach (var (handle, end) in SpentBy(nested))
        {
            var spent = new Value(end.Status == Status.Disposed ? Status.Disposed : Status.Moved, handle.Syntax);
            path.Set(handle.Variable, spent);
            if (isRepeated && spent.Status == Status.Moved)
            {
                path.NoteUse(handle, spent);
                path.NoteUse(handle, null);
            }
        }
    }

    // Work on another thread that puts a handle in a using may end it at any moment.
    private void GiveTo(IMethodSymbol nested)
    {
        foreach (var (handle, _) in SpentBy(nested).Where(each => each.Handle.Syntax.IsUsingResource()))
        {
            path.Set(handle.Variable, new Value(Status.Given, handle.Syntax) { IsInferred = true });
        }
    }

    private IEnumerable<(Operand Handle, Value End)> SpentBy(IMethodSymbol nested) =>
        from each in CapturedHandles(nested)
        where path.ValueOf(each.Handle) is null or { IsOwning: true }
            && !path.Body.IsReassigned(each.Name)
            && path.Body.Closures.Releasing(each.Name).Any()
        let end = nested.Summary()?.EndOf(each.Name)
        where end is { IsSpent: true }
        select (each.Handle, end);

    // An async lambda that returns nothing goes on after its first await, and nobody can wait for it.
    private void LeaveRunning(IOperation callback, IMethodSymbol nested)
    {
        var pause = path.Body.Mentions.BodyOf(nested)?.Descendants().OfType<IAwaitOperation>().FirstOrDefault();
        var late = path.Body.Captured(nested)
            .Where(use => use.Syntax.SpanStart >= pause?.Syntax.Span.End && NeedsItAlive(use))
            .Where(use => !path.Body.IsReassigned(use.ReferencedSymbol()!))
            .Select(path.Name);
        work.Start(Operand.Of(callback), views.DependingOn(late, callback.Syntax, Carrier.Task));
    }

    private bool IsWaitedFor(IOperation task) =>
        task.Consumer() is IAwaitOperation
        || task.MemberUsed()?.Does(Effect.Joins | Effect.Forwards) == true
        || ((task.Consumer() as IAssignmentOperation)?.Target is ILocalReferenceOperation { IsDeclaration: true } kept
            && path.Body.Mentions.Of(kept.Local).Any(mention => mention.Consumer() is IAwaitOperation));

    private static bool NeedsItAlive(IOperation reference) => !reference.Type.IsOwner() || reference.Parent switch
    {
        IPropertyReferenceOperation or IInvocationOperation => !reference.MemberUsed()!.Does(Effect.ToleratesSpent),
        IArgumentOperation argument => argument.Parameter?.IsDeclaredAsHandle() == true,
        _ => false,
    };

    public IMethodSymbol? FunctionOf(IOperation callback) => path.Body.Closures.FunctionOf(
        path.Function.Captures.SourceOf(callback.Unwrap()) ?? callback);

    private void ReportDangling(Operand captured, Value? value)
    {
        if (value is { Status: Status.Dangling, Carrier: Carrier.Value })
        {
            path.Report(EscapedValue.Used(captured.Syntax, value, value.Site));
        }
    }
}
