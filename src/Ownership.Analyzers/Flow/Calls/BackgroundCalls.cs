using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>The members that run a callback in the background: on the pool, a thread, a timer or a token.</summary>
internal sealed class BackgroundCalls(Path path, Owners owners, Work work, Views views) : IKnownCalls
{
    public Operand? Call(CallSite site)
    {
        if (site.Method.Has(Role.Continues) && site.Arguments.HasToken() && site.Callbacks.FirstOrDefault() is { } next)
        {
            ReportNeverStarted(site, path.Body.Closures.FunctionOf(next.Value));
        }

        if (!site.Does(Effect.Starts | Effect.Registers))
        {
            return null;
        }

        var callback = site.Callbacks.FirstOrDefault()?.Value;
        var gives = site.Call.Type.IsTask() && callback is not null && path.Body.Closures.Gives(callback);

        // A registration on a token that this method made ends with the method.
        var isLasting = site.Receiver is null
            || site.Does(Effect.Starts)
            || path.Function.Places.OutlivesMethod(site.Container!);
        var need = isLasting ? views.DependingOn(site.Operands.Where(IsLent), site.Call.Syntax, Carrier.Task) : null;
        Array.ForEach(site.Operands, owners.Escape);
        if (callback is not null && site.Does(Effect.Starts) && site.Arguments.HasToken())
        {
            ReportNeverStarted(site, path.Body.Closures.FunctionOf(callback));
        }

        return work.Start(gives ? Packs.Gift(site.Call) : Operand.Of(site.Call), need);
    }

    // A plain owner that is passed as state is the callback's to dispose.
    private bool IsLent(Operand input) =>
        input.Kind == OwnerKind.None || path.ValueOf(input) is { IsScoped: true } or { Status: Status.Borrowed };

    // A task that is cancelled before it starts never runs the lambda that was to dispose what it captured.
    private void ReportNeverStarted(CallSite site, IMethodSymbol? nested)
    {
        foreach (var use in nested is null ? [] : path.Body.Captured(nested))
        {
            if (path.Function.Variables.Find(use) is { Symbol: { } name } variable
                && site.Before.Values[variable] is { IsOwning: true, IsScoped: false }
                && path.Body.Fates.Of(use) != Fate.Read
                && path.Body.Fates.After(name, site.Call.Syntax) == Fate.Read)
            {
                path.Report(DroppedOwner.NeverStarted(site.Call.Syntax, name));
            }
        }
    }
}
