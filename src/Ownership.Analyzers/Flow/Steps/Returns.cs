using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Steps;

/// <summary>Gives results to the caller, as owners or on loan.</summary>
internal sealed class Returns(Path path, Owners owners, HandOvers handOvers)
{
    public void Return(Operand result)
    {
        var method = path.Function.Symbol as IMethodSymbol;
        if (method?.ReturnsBorrowed() == true)
        {
            handOvers.Lend(result);
            return;
        }

        var promisesOwner = method?.ReturnsOwner() == true;
        if (promisesOwner && !method!.IsAsync && result.Type.IsTask() && IsKeptTask(result))
        {
            path.Report(SecondName.OfKeptTask(result.Syntax, result.Type.HandleInside().OwnerKind()));
        }

        if (method is { MethodKind: not MethodKind.AnonymousFunction, IsAsync: false } && HidesResult(method, result))
        {
            owners.Drop(result);
        }

        if (path.ValueOf(result) is { Status: Status.View } view)
        {
            CheckAdoptedByCallee(result, view);
        }

        handOvers.Give(result, promisesOwner ? Destination.Caller : Destination.CallerOrLoan);
    }

    /// <summary>
    /// The iterator is suspended inside its usings, so it can yield what they own. It may never resume.
    /// </summary>
    public void Yield(Operand item, IOperation statement)
    {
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

        path.MayFail(new Failure(Risk.Pause, statement.Syntax));
    }

    // As in 'Task WarmUpAsync() => OpenAsync();'.
    private static bool HidesResult(IMethodSymbol method, Operand task) =>
        task.Unnamed is { Status: Status.Holding, Carrier: Carrier.Task }
        && method.ReturnType.IsTask()
        && method.ReturnType.TaskResult() is null;

    private void CheckAdoptedByCallee(Operand result, Value view)
    {
        if (result.Type.IsDisposable()
            && (view.Carrier == Carrier.Value || view.Has(Traits.Closes))
            && path.Body.Closures.CalleeOf(path.Function.Symbol) is { } callee
            && callee.Does(Effect.AdoptsResult))
        {
            path.Report(view.Carrier == Carrier.Value
                ? DisposedValue.ByCallee(result.Syntax, callee)
                : DisposedValue.ByWrapper(view.Site));
        }
    }

    private bool IsKeptTask(Operand result) =>
        !Renaming.IsReplacedLater(result.Syntax)
        && (result.Variable is { IsMember: true }
            || path.ValueOf(result) is { Status: Status.Borrowed or Status.Member });
}
