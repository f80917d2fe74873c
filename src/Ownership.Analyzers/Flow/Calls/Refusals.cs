namespace Ownership.Analyzers.Flow.Calls;

/// <summary>Follows the owners that a container may leave with the caller.</summary>
internal sealed class Refusals(Path path)
{
    /// <param name="owed">The owners that were passed, with what was known of each before the call.</param>
    /// <param name="site">A call that may refuse, ignore or be cancelled.</param>
    public void Follow(List<(Operand Operand, Value Value)> owed, CallSite site)
    {
        if (site.Does(Effect.MayCancel))
        {
            FollowCancellation(owed, site);
            return;
        }

        foreach (var (item, value) in owed)
        {
            if (item.Name is { Symbol: { } symbol } name && IsSeenToLater(symbol, site))
            {
                if (site.Does(Effect.MayRefuse))
                {
                    var isInferred = value.IsInferred || item.Origin is not null;
                    path.OnlyOnFailure(site.Call, name, value with { IsInferred = isInferred });
                }
            }
            else if (CanRefuse(site))
            {
                path.Report(site.Does(Effect.MayIgnore)
                    ? DroppedOwner.Ignored(item.Syntax, site.Method)
                    : DroppedOwner.Refused(item.Syntax, site.Method));
            }
        }
    }

    // An owner with a name may still be seen to by a handler. One without is lost with the exception.
    private void FollowCancellation(List<(Operand Operand, Value Value)> owed, CallSite site)
    {
        var hasToken = site.Arguments.HasToken();
        var refused = path.State;
        foreach (var (item, value) in owed)
        {
            if (item.Name is { Symbol: not null } name)
            {
                refused = refused.With(name, value);
            }
            else if (hasToken)
            {
                path.Report(DroppedOwner.Refused(item.Syntax, site.Method));
            }
        }

        var failure = new Failure(Risk.Pause, site.Call.Syntax) { Remedy = Remedies.Channel };
        path.MayFail(failure with { IsCancellable = hasToken, IsOnlyIfCaught = !hasToken }, refused);
    }

    private bool IsSeenToLater(ISymbol item, CallSite site) =>
        path.Body.Fates.After(item, site.Call.Syntax) != Fate.Read
        || (site.Call.Syntax.IsRepeatedWithout(item) && !site.Call.IsDiscarded());

    // An assertion says that the call succeeds.
    private bool CanRefuse(CallSite site)
    {
        var container = path.Function.Places.ContainerOf(site.Container);
        return !Assertions.IsOnlyReported(site.Call)
            && !path.Body.Containers.HasRoom(container, site.Call.Syntax)
            && !IsEverOpenChannel(container);
    }

    private static bool IsEverOpenChannel(ISymbol? member) =>
        member is IFieldSymbol or IPropertySymbol
        && member.IsInProject()
        && (member.Key().Initializer()?.Value as InvocationExpressionSyntax)?.CalledName().MayHave(Role.MakesUnbounded)
            == true
        && !CallGraph.Of(member.ContainingType).SealsSomething;
}
