namespace Ownership.Analyzers.Flow.Steps;

/// <summary>
/// Makes the things that depend on an owner without being one: its value, and all that is made of that.
/// </summary>
internal sealed class Views(Path path)
{
    /// <summary>The <c>Value</c> of a handle.</summary>
    public Operand Show(Operand handle, IOperation value, bool isInferred = false)
    {
        if (!value.Type.CanBeReleased())
        {
            return Operand.Of(value);
        }

        // A Unique of something with no Dispose is pointless unless it has a release action.
        var owner = path.ValueOf(handle);
        var hasAction = handle.Kind == OwnerKind.Unique || owner?.Has(Traits.HasAction) == true;
        var isInert = owner?.Has(Traits.Inert) == true || !(hasAction || value.Type.HasSomethingToRelease());
        return Operand.Of(value, new Value(Status.View, value.Syntax)
        {
            Link = OwnerOf(handle),
            Traits = isInert ? Traits.Inert : Traits.None,
            IsInferred = isInferred
                || handle.IsInferred
                || handle.Kind == OwnerKind.None
                || OwnerOf(handle) != handle.Variable,
        });
    }

    /// <summary>A span of a view is a view of the same owner.</summary>
    public Operand PartOf(Operand whole, IOperation part) =>
        path.ValueOf(whole) is { Status: Status.View, Carrier: Carrier.Value } view
            ? Operand.Of(part, view with { Site = part.Syntax })
            : Operand.Of(part);

    /// <summary>The variable whose end is the end of the handle: its own, or that of the scope it is in.</summary>
    public Variable? OwnerOf(Operand handle) =>
        path.ValueOf(handle) is { Status: Status.Borrowed or Status.Stored, Link: { } scope } ? scope : handle.Variable;

    /// <summary>
    /// Whether the variable is a parameter that the caller may dispose as soon as this call has returned.
    /// </summary>
    public bool IsCallers(Variable? owner) =>
        owner is { IsMember: false, Symbol: IParameterSymbol parameter }
        && path[owner] is { Status: Status.Borrowed, Link: null }
        && parameter.ContainingSymbol.Is(path.Function.Symbol)
        && !parameter.IsMarkedBorrowed();

    /// <summary>A view that needs the inputs. It is linked to the owner that is likely to end first.</summary>
    public Value? DependingOn(IEnumerable<Operand> inputs, SyntaxNode site, Carrier carrier)
    {
        Value? chosen = null;
        foreach (var input in inputs)
        {
            var need = path.ValueOf(input) is { Status: Status.View } view
                ? (view.Has(Traits.Inert) ? null : view)
                : input.Kind == OwnerKind.None ? null
                : new Value(Status.View, site) { Link = OwnerOf(input), Traits = Traits.NeedsHandle };
            if (need is not null && (chosen is null || Urgency(need.Link).CompareTo(Urgency(chosen.Link)) > 0))
            {
                chosen = need;
            }
        }

        return chosen is null
            ? null
            : chosen with
            {
                Site = site,
                Carrier = carrier,
                Traits = chosen.Traits & Traits.NeedsHandle,
                IsInferred = true,
            };
    }

    // Of two usings, the later one ends first.
    private (int, int) Urgency(Variable? owner) => (path[owner] switch
    {
        { IsScoped: true } => 3,
        { IsOwning: true } => 2,
        { Status: Status.Borrowed } => 1,
        _ => 0,
    }, owner?.FirstUse ?? int.MinValue);
}
