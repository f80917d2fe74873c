namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Gives results to the caller, as owners or on loan.</summary>
internal sealed class Returns(Path path, Owners owners, HandOvers handOvers, OwnCode ownCode)
{
    public void Return(Operand result)
    {
        var method = path.Function.Symbol as IMethodSymbol;
        if (method is not null && NoteForSummary(method, result))
        {
            return;
        }

        if (method?.ReturnsBorrowed() == true || method?.AssociatedSymbol?.IsMarkedBorrowed() == true)
        {
            handOvers.Lend(IsValueOfOwnSlot(result) ? result with { Variable = null, Unnamed = null } : result);
            return;
        }

        var isOfLambda = method?.MethodKind == MethodKind.AnonymousFunction;
        var promisesOwner = isOfLambda
            ? path.Body.Closures.MustGive(method!)
            : method?.ReturnsOwner() == true && (path.Notes is not null || method.Loan() is null);
        if (promisesOwner && !method!.IsAsync && result.Type.IsTask() && IsKept(result))
        {
            path.Report(SecondName.OfKeptTask(result.Syntax, result.Type.HandleInside().OwnerKind()));
        }

        if (!isOfLambda && method is { IsAsync: false } && HidesResult(method, result))
        {
            owners.Drop(result);
        }

        if (path.ValueOf(result) is { Status: Status.View } view)
        {
            CheckAdoptedByCallee(result, view);
        }

        handOvers.Give(
            isOfLambda && promisesOwner ? result.Inferred() : result,
            promisesOwner ? Destination.Caller : Destination.CallerOrLoan);
    }

    /// <summary>Puts a result in an <c>out</c> or <c>ref</c> parameter.</summary>
    public void Assign(IParameterSymbol parameter, Operand result)
    {
        if (parameter.RefKind == RefKind.Out && NoteForSummary(parameter, result))
        {
            return;
        }

        if (parameter.IsMarkedBorrowed())
        {
            handOvers.Lend(result);
            return;
        }

        var promisesOwner = parameter.RefKind == RefKind.Out && parameter.IsDeclaredAsHandle()
            && parameter.Loan() is null;
        handOvers.Give(result, promisesOwner ? Destination.Caller : Destination.CallerOrLoan);
    }

    /// <summary>
    /// The iterator is suspended inside its usings, so it can yield what they own. It may never resume.
    /// </summary>
    public void Yield(Operand item, IOperation statement)
    {
        // What the iterator goes on to dispose or store was only lent.
        var isNeeded = path.Notes is not null
            && item.Variable?.Symbol is { } name
            && path.Body.Fates.After(name, statement.Syntax).Has(Fate.Spent | Fate.Stored);
        path.Notes?.Note(path.Function.Symbol, isNeeded ? new Product(Source.Lent) : ProductOf(item));
        foreach (var leaf in item.Leaves)
        {
            if (path.ValueOf(leaf) is { IsSpent: true } or { IsOwning: true, IsScoped: false })
            {
                handOvers.Give(leaf == item ? leaf : leaf.Inferred(), Destination.CallerOrLoan);
            }
            else
            {
                owners.Escape(leaf);
            }
        }

        ownCode.Pause();
        path.MayFail(new Failure(Risk.Pause, statement.Syntax));
    }

    // The slot goes on holding it after the lease or clone through which it was read has ended.
    private bool IsValueOfOwnSlot(Operand result) =>
        path.ValueOf(result) is { Carrier: Carrier.Value, Link.Symbol: ILocalSymbol reader } view
        && view.Status is Status.View or Status.Dangling
        && path.Body.Operations.OfType<IInvocationOperation>().Any(call =>
            call.Instance is { Type.Name: "AtomicShared" } slot && path.Function.Places.OutlivesMethod(slot)
            && call.TargetMethod.Has(Role.Spares)
            && (call.Syntax.Contains(reader.Declaration()) || reader.Declaration().Contains(call.Syntax)));

    // As in 'Task WarmUpAsync() => OpenAsync();'.
    private static bool HidesResult(IMethodSymbol method, Operand task) =>
        task.Unnamed is { Status: Status.Holding, Carrier: Carrier.Task }
        && method.ReturnType.IsTask()
        && method.ReturnType.TaskResult() is null;

    /// <summary>Returns whether the result is a member that stays where it is.</summary>
    private bool NoteForSummary(ISymbol output, Operand result)
    {
        if (path.Notes is not { } notes)
        {
            return false;
        }

        var product = ProductOf(result);
        if (product.Source != Source.None)
        {
            notes.Note(output, product);
        }

        foreach (var leaf in output is IMethodSymbol ? result.Leaves : [])
        {
            if (path.ValueOf(leaf) is { Status: Status.View, Link: { IsInput: true, Symbol: { } input } } view
                && !view.Has(Traits.Inert))
            {
                var carrier = leaf == result ? view.Carrier : Carrier.Object;
                notes.Summary.Views[input.Key()] =
                    view with { Link = null, Carrier = carrier, Traits = view.Traits & ~Traits.AtEntry };
            }
        }

        return product.Source == Source.Lent && result.Variable is { IsMember: true };
    }

    private Product ProductOf(Operand result) => path.ValueOf(result) switch
    {
        _ when result.Known == Fact.Null
            || (result.Variable is { } name && path.State.Values[name]?.Known == Fact.Null) => default,
        _ when result.Parts is [var only] && result.Type.IsAwaitable() => ProductOf(only) with { Name = null },
        _ when result.Parts.Length > 0 =>
            new(result.Leaves.Any(leaf => ProductOf(leaf).Source == Source.New) ? Source.New
                : result.Leaves.Any(leaf => leaf.Type.IsHandle() && IsKept(leaf)) ? Source.Lent | Source.Unknown
                : Source.Unknown),
        { Status: Status.Borrowed, Link: { IsInput: true, Symbol: IParameterSymbol scope } } =>
            new(Source.Lent, scope.Key()),
        _ when IsKept(result) =>
            new(Source.Lent, result.Variable is { IsMember: true } ? result.Variable.Symbol!.Key() : null),
        { } input when input.Has(Traits.AtEntry) && result.Variable is { IsMember: false, Symbol: { } name } =>
            name is IParameterSymbol parameter && parameter.TakesOwnership()
                ? new(Source.New)
                : new(Source.Input, name.Key()),
        { Status: Status.Stored } stored => new(Source.Lent, handOvers.FieldAt(stored.Site) is { } field
            && field.TypeOf().IsOwner() ? field.Key() : null),
        { Status: Status.Owned or Status.Holding or Status.Source, IsScoped: false } => new(Source.New),
        { Status: Status.Empty } => default,
        null when result.Origin is not null => default,
        _ => new(Source.Unknown),
    };

    private void CheckAdoptedByCallee(Operand result, Value view)
    {
        if (result.Type.IsDisposable()
            && (view.Carrier == Carrier.Value || view.Has(Traits.Closes))
            && path.Body.Closures.CalleeOf(path.Function.Symbol) is { } callee
            && callee.Does(Effect.AdoptsResult)
            && callee.Parameters.All(parameter => parameter.Name != "release"))
        {
            path.Report(view.Carrier == Carrier.Value
                ? DisposedValue.ByCallee(result.Syntax, callee)
                : DisposedValue.ByWrapper(view.Site));
        }
    }

    private bool IsKept(Operand result) =>
        (result.Variable is { IsMember: true } || path.ValueOf(result) is { Status: Status.Borrowed or Status.Member })
        && !Renaming.IsReplacedLater(result.Syntax);
}
