namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Puts a value in a place of any kind: a local, a field, an element, or a caller's variable.</summary>
internal sealed class Stores(
    Path path,
    Owners owners,
    HandOvers handOvers,
    Lifetimes lifetimes,
    Locals locals,
    Overwrites overwrites,
    Packs packs,
    OwnCode ownCode,
    Returns returns)
{
    private Places Places => path.Function.Places;

    public void Store(IOperation place, Operand source)
    {
        path.State = path.Function.Subjects.Invalidate(path.State, place);
        var variable = path.Function.Variables.Find(place);
        switch (place)
        {
            case IDiscardOperation:
                owners.Drop(source);
                break;
            case IParameterReferenceOperation { Parameter: { RefKind: RefKind.Out or RefKind.Ref } parameter }:
                var isNew = source.Unnamed?.Status == Status.Owned && parameter.Type.IsHandle();
                returns.Assign(parameter, source.Parts.Length > 0 ? source.Inferred() : source);
                overwrites.Overwrite(variable, place.Syntax, isDeclaration: false);
                path.Set(variable, isNew ? new Value(Status.Filled, place.Syntax) { IsInferred = true } : null);
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation when variable is { IsMember: false }:
                var isDeclaration = place is ILocalReferenceOperation { IsDeclaration: true };
                locals.Store(variable, Operand.Of(place), source, isDeclaration);
                break;
            case IFieldReferenceOperation or IPropertyReferenceOperation or IArrayElementReferenceOperation:
                StoreInMember(place, variable, source);
                break;
            default:
                owners.Escape(source);
                path.Forget(variable);
                break;
        }
    }

    /// <summary>
    /// Assigns several places at once. A source that is also a target gives up its name, as in a swap.
    /// </summary>
    public void StoreAll(List<(IOperation Place, Operand Source)> assignments)
    {
        for (var i = 0; i < assignments.Count; i++)
        {
            var (place, source) = assignments[i];
            if (assignments.Any(other => IsSamePlace(other.Place, source)))
            {
                var value = path.ValueOf(source) is { Status: not (Status.Member or Status.Filled) } known
                    ? known
                    : null;
                assignments[i] = (place, source with { Variable = null, Unnamed = value });
                path.Forget(source.Variable);
            }
        }

        assignments.ForEach(assignment => Store(assignment.Place, assignment.Source));
    }

    /// <summary>Puts an item in a collection, an array or an object that the place is part of.</summary>
    public void PutIn(IOperation place, Operand item)
    {
        var container = Places.Innermost(place)!;
        var variable = path.Function.Variables.Find(container);
        var name = container.ReferencedSymbol();
        var creation = path.Function.Captures.SourceOf(container);
        var fate = name is ILocalSymbol && path.Body.Mentions.IsMadeHere(name) ? path.Body.Fates.Of(name)
            : creation is not null && Operations.IsNewCollection(creation) ? path.Body.Fates.At(creation.Syntax)
            : Fate.Stored;
        path.Notes?.Note(variable, place.IsWritten() ? Deeds.Filled | Deeds.Shrunk : Deeds.Filled);
        foreach (var leaf in item.Leaves)
        {
            var isNew = path.ValueOf(leaf) is { Status: Status.Owned } owner && !owner.Has(Traits.AtEntry);
            path.Notes?.Note(variable, isNew ? Deeds.Stocked : Deeds.None);
            var keepsItsName = leaf.IsNamed
                && path.ValueOf(leaf) is { Status: Status.Owned }
                && !fate.Has(Fate.Owned);
            if (!keepsItsName)
            {
                Fill(Places.RootOf(place), leaf, Carrier.Collection);
            }

            if (fate == Fate.Read && leaf.Unnamed?.Status == Status.Owned && IsOfOuterFunction(name))
            {
                path.Report(DroppedOwner.LeakedInside(name!.Declaration(), Carrier.Collection));
            }
            else if (fate.Has(Fate.Owned))
            {
                handOvers.Give(leaf, Destination.Store, place);
                if (variable is { IsInput: true, IsMember: false }
                    && path[leaf.Variable] is { Status: Status.Stored } stored)
                {
                    path.Set(leaf.Variable, stored with { From = name!.Key() });
                }
            }
            else if (owners.Use(leaf) && leaf.Kind != OwnerKind.None && fate != Fate.Read)
            {
                owners.Escape(leaf);
            }
        }

        if (path.Function.IsConstructor && variable is { IsMember: true } && item.Unnamed is { Status: Status.Owned })
        {
            path.Set(variable, new Value(Status.Filled, container.Syntax) { Traits = Traits.Unfinished });
        }
    }

    // A generator's setter, such as that of an [ObservableProperty], unless it runs a hook that the user has written.
    private static bool OnlyStores(SyntaxNode setter, IPropertySymbol property) =>
        setter.SyntaxTree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal)
        && property.IsAutoProperty()
        && !setter.DescendantNodes().OfType<InvocationExpressionSyntax>()
            .SelectMany(call => property.ContainingType.GetMembers(call.CalledName() ?? ""))
            .Any(hook => (hook as IMethodSymbol).Code() is not null);

    private void Fill(IOperation root, Operand item, Carrier carrier) =>
        packs.Fill(path.Function.Variables.Find(root), item, carrier);

    // No path of the function that declares it shows what a callback puts there.
    private bool IsOfOuterFunction(ISymbol? name) =>
        name is ILocalSymbol && !name.ContainingSymbol.Is(path.Function.Symbol);

    private bool IsSamePlace(IOperation place, Operand source) =>
        source.Variable is null
            ? place.Syntax.IsEquivalentTo(source.Syntax, topLevel: false)
            : path.Function.Variables.Find(place) == source.Variable;

    private void StoreInMember(IOperation place, Variable? variable, Operand source)
    {
        if (variable is not null && variable == source.Variable)
        {
            return;
        }

        var value = path.ValueOf(source);
        var from = path.ParameterIn(source);
        var property = (place as IPropertyReferenceOperation)?.Property;
        var hasSetter = property is { IsIndexer: false } && property.SetMethod.Code() is { } code
            && !OnlyStores(code, property);
        lifetimes.Release(place.ReferencedSymbol());
        path.Forget(path.Function.Variables.FindInside(place));
        path.Notes?.Note(variable, source.Known == Fact.Null ? Deeds.Written : Deeds.Written | Deeds.Filled);
        if (value is not null && Places.ContainerOf(place)?.IsBorrowedMember() == true)
        {
            path.Notes?.Note(Places.IsOwn(place) ? source.Variable : null, Deeds.Kept);
            owners.Use(source);
            owners.Drop(source);
            path.Forget(variable);
            return;
        }

        Deposit(place, source, hasSetter);
        if (property is { SetMethod: { } setter } && (hasSetter || variable is null))
        {
            if (Places.IsOwnCode(setter, ((IPropertyReferenceOperation)place).Instance))
            {
                ownCode.Run(setter, place, parameter => parameter.Is(setter.Parameters.Last().Key()) ? source : null);
            }

            return;
        }

        var follows = value is { IsOwning: true } ? value.Link : null;
        var wasClosed = variable is null
            ? Traits.None
            : path.State.Values[variable]?.Traits & Traits.Closes ?? Traits.None;
        overwrites.Overwrite(variable, place.Syntax, isDeclaration: false, follows);
        if (variable is not null && value is { IsOwning: true } && place.Type.IsOwner())
        {
            var isUnfinished = path.Function.IsConstructor && place.Type.IsHandle() && !variable.Symbol!.IsStatic;
            var traits = isUnfinished ? Traits.Unfinished | (value.Traits & Traits.Excused) : wasClosed;
            path.Set(variable,
                new Value(Status.Filled, place.Syntax) { Traits = traits, Known = Fact.NotNull, From = from });
            lifetimes.Relink(follows, variable);
        }
        else if (variable is { IsInput: true } && (source.Known == Fact.Null || !place.Type.IsOwner()))
        {
            var status = source.Known != Fact.Null && place.Type.MayHoldSomething() ? Status.Filled : Status.Plain;
            path.Set(
                variable, new Value(status, place.Syntax) { Known = source.Known, From = from, Traits = wasClosed });
        }
    }

    private void Deposit(IOperation place, Operand source, bool hasSetter)
    {
        switch (place)
        {
            case IArrayElementReferenceOperation:
                PutIn(place, source.Parts.Length > 0 ? source.Inferred() : source);
                break;
            case IPropertyReferenceOperation { Property: { IsIndexer: true } indexer }
                when indexer.ContainingType.IsCollection():
                PutIn(place, source);
                break;
            case IPropertyReferenceOperation { Property.SetMethod: { } setter }
                when hasSetter && source.Type.IsHandle() && setter.Parameters[0] is var parameter
                    && parameter.Is(Deeds.Named)
                    && setter.Summary()!.EndOf(parameter)?.Status == Status.Owned:
                owners.Use(source);
                owners.Drop(source);
                break;
            case IPropertyReferenceOperation { Property.SetMethod.Parameters: [var stored] }
                when hasSetter && source.Type.IsHandle() && stored.Is(Deeds.Stored):
                handOvers.Give(source.Inferred(), Destination.Store, place);
                break;
            case IPropertyReferenceOperation { Property: var property }
                when hasSetter || property.ContainingType.IsAnonymousType
                    || !(property.IsAutoProperty() || property.Does(Effect.Wraps)):
                owners.Escape(source);
                break;
            default:
                foreach (var leaf in source.Leaves)
                {
                    Fill(Places.RootOf(place), leaf, Carrier.Object);
                }

                handOvers.Give(source, Destination.Store, place);
                break;
        }
    }
}
