namespace Ownership.Analyzers.Flow.Steps;

/// <summary>
/// Follows owners that are inside something else: a task, a tuple, a local collection or a new object.
/// </summary>
internal sealed class Packs(Path path, Owners owners, Views views, Work work)
{
    /// <summary>A result whose owners, if its type has any, are now this method's to dispose.</summary>
    public static Operand Gift(IOperation result, ITypeSymbol? type = null, bool isInferred = true)
    {
        type ??= result.Type;
        var (status, carrier) = type switch
        {
            _ when type.IsOwner() => (Status.Owned, Carrier.Value),
            _ when type.TaskResult() is { } inner =>
                (Gift(result, inner).Unnamed is null ? null : Status.Holding, Carrier.Task),
            INamedTypeSymbol { IsTupleType: true } tuple =>
                (tuple.TupleElements.Any(part => tuple.IsSureToOwn(part.Type)) ? Status.Holding : null, Carrier.Tuple),
            _ when type.ItemType() is { } item => (
                Gift(result, item).Unnamed is null ? null : type.IsSequence() ? Status.Source : Status.Holding,
                Carrier.Collection),
            _ => (IsMessage(type) ? Status.Holding : (Status?)null, Carrier.Object),
        };
        return new Operand(result.Syntax, type)
        {
            Unnamed = status is null
                ? null
                : new Value(status.Value, result.Syntax) { Carrier = carrier, IsInferred = isInferred },
        };
    }

    /// <summary>A new object that owns handles, or a task of one.</summary>
    public static Operand NewHolder(IOperation result) => Operand.Of(result, new Value(Status.Holding, result.Syntax)
    {
        Carrier = result.Type.IsAwaitable() ? Carrier.Task : Carrier.Object,
        IsInferred = true,
    });

    /// <summary>
    /// Reads a pack. Unless it is only looked at, its owners go with the result, and the name forgets them.
    /// </summary>
    public Operand Read(Operand pack, Value value, IOperation reference)
    {
        var fate = reference is not IFlowCaptureReferenceOperation ? path.Body.Fates.At(reference.Syntax)
            : pack.IsNamed || path.Position < pack.Variable!.LastUse ? Fate.Read
            : Fate.Unknown;
        if (fate == Fate.Read)
        {
            return pack;
        }

        // A collection that has only had its items disposed is still this method's alone.
        var isEmptied = fate == Fate.Disposed && value.Status != Status.Filled && pack.Type.IsCollection();
        var isClosed = fate == Fate.Disposed && pack.Variable is { IsInput: true, IsMember: true };
        path.Set(
            pack.Variable,
            isEmptied ? new Value(Status.Empty, value.Site)
            : isClosed ? new Value(Status.Plain, value.Site) { Traits = Traits.Closes }
            : null);
        path.Notes?.Note(pack.Variable, value.Has(Traits.AtEntry) ? Deeds.Released : Deeds.None);
        return value.Status == Status.Filled
            ? pack
            : pack with
            {
                Variable = null,
                Origin = pack.Variable,
                Unnamed = value.Status == Status.Empty && pack.IsNamed ? null : value,
            };
    }

    /// <summary>Takes the result out of a task. A task in a local gives the same result to all who ask.</summary>
    public Operand Unpack(Operand task, IOperation result)
    {
        switch (path.ValueOf(task))
        {
            case { Status: Status.Holding, Carrier: Carrier.Task } packed:
                var name = task.Name?.Symbol;
                var isKept = result.Consumer() is ISimpleAssignmentOperation { Target: ILocalReferenceOperation };
                if (!isKept && name is not null && path.Body.Mentions.IsNamedAfter(name, task.Syntax))
                {
                    path.Set(task.Variable, packed with { Traits = Traits.Finished });
                    return Operand.Of(result);
                }

                path.Forget(task.Variable);
                return result.Type.IsDisposableHolder()
                    ? NewHolder(result)
                    : Gift(result, isInferred: packed.IsInferred || (name is not null && !isKept));
            case { Status: Status.Borrowed, Carrier: Carrier.Task } lent when result.Type.IsHandle():
                return Operand.Of(result, lent with { Carrier = Carrier.Value });
            default:
                return Operand.Of(result);
        }
    }

    /// <summary>What a variable holds once a tuple, array or record that is written out has been put in it.</summary>
    public Value? Settle(Operand literal, SyntaxNode site, Fate fate)
    {
        var leaves = literal.Leaves.ToList();
        var isOwed = leaves.Any(leaf => leaf.Unnamed is { IsOwed: true });
        var lent =
            leaves.Where(leaf => path.ValueOf(leaf) is not { IsOwning: true, IsScoped: false } || fate == Fate.Read);
        var view = fate is Fate.Read or Fate.Returned or Fate.Stored
            ? views.DependingOn(lent, site, Carrier.Object)
            : null;
        foreach (var leaf in leaves.Where(leaf => work.Of(leaf).Length == 0))
        {
            if (fate != Fate.Read || path.ValueOf(leaf)?.Status != Status.Owned)
            {
                owners.Escape(leaf);
            }
        }

        var carrier = literal.Type.IsAwaitable() ? Carrier.Task
            : literal.Type is { IsTupleType: true } ? Carrier.Tuple
            : literal.Type.IsCollection() ? Carrier.Collection
            : Carrier.Object;
        return isOwed ? new Value(Status.Holding, site) { Carrier = carrier, IsInferred = true }
            : view ?? (carrier == Carrier.Collection ? new Value(Status.Empty, site) : null);
    }

    /// <summary>Puts something in a local collection or object, which then holds or needs whatever that did.</summary>
    public void Fill(Variable? container, Operand item, Carrier carrier)
    {
        if (container is null || container.IsMember || container.Symbol is IParameterSymbol)
        {
            return;
        }

        work.Keep(item, container);
        var site = path[container]?.Site ?? item.Syntax;
        switch (path.ValueOf(item), path[container]?.Status)
        {
            case ({ IsOwed: true } or { Status: Status.Source, Traits: Traits.Buffered }, Status.Empty):
                path.Set(container, new Value(Status.Holding, site) { Carrier = carrier, IsInferred = true });
                break;
            case ({ Status: Status.View }, null or Status.Empty):
            case ({ Status: Status.View }, Status.Dangling) when carrier == Carrier.Object:
                path.Set(container, views.DependingOn([item], item.Syntax, Carrier.Object) ?? path[container]);
                break;
        }
    }

    // Any other object that is taken from a queue may well live on elsewhere.
    private static bool IsMessage(ITypeSymbol? type) =>
        type is { IsRecord: true } or { IsValueType: true } && type.OwningMembers().Any(IsAlwaysFilled);

    private static bool IsAlwaysFilled(ISymbol member) =>
        member.TypeOf() is { NullableAnnotation: not NullableAnnotation.Annotated } type && type.IsHandle();
}
