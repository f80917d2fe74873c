namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Follows plain objects that an owner has taken, so that none gets two.</summary>
internal sealed class Adoptions(Path path, Work work)
{
    /// <summary>An owner takes a plain object. Returns the variable that names the object, if it is followed.</summary>
    public Variable? Adopt(Operand operand, IOperation call, bool hasReleaseAction)
    {
        var isReusable = operand.Type.SelfAndBases().Any(type => type.Name == "EnableSharedFromThis");
        var value = path.ValueOf(operand);
        var isPlainData = !hasReleaseAction && !isReusable && !operand.Type.IsDisposable()
            && operand.Type is not ITypeParameterSymbol;
        if (!operand.Type.CanBeReleased() || (isPlainData && value?.Status != Status.View))
        {
            return null;
        }

        var isCertain = path.IsCertain && value?.IsInferred != true && !operand.IsInferred;
        switch (value)
        {
            case { Status: Status.View, Traits: Traits.AtEntry }:
                break;
            case { Status: Status.View, Carrier: Carrier.Value }:
                path.Report(AdoptedTwice.OfValue(operand.Syntax, (value.Link?.Symbol).TypeOf().OwnerKind(), isCertain));
                return null;
            case { Status: Status.View } when value.Has(Traits.Closes) && !hasReleaseAction:
                path.Report(DisposedValue.ByWrapper(value.Site));
                return null;

            // A release action may have put the object back in a pool, so the first owner must be known to be alive.
            case { Status: Status.Adopted }:
            case { Status: Status.Released } when !isReusable:
            case { Status: Status.AdoptedWithAction, Link: { } first } when first != operand.Variable:
                path.Report(AdoptedTwice.OfObject(operand.Syntax, value.Site, isCertain));
                return null;
        }

        var name = operand.Name;
        var status = hasReleaseAction || !operand.Type.IsDisposable() ? Status.AdoptedWithAction : Status.Adopted;
        path.Set(name, new Value(status, call.Syntax) { Link = name, IsInferred = operand.IsInferred });
        return name;
    }

    /// <summary>
    /// A new owner of a wrapper needs the wrapped value until it is disposed, as work does until it ends.
    /// </summary>
    public Operand Carry(Operand owner, Value? adopted) =>
        adopted is { Status: Status.View, Carrier: Carrier.Object } ? work.Start(owner, adopted) : owner;
}
