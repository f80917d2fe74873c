using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Steps;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>
/// Tells what an ordinary call returns: new owners, a loan, or something that needs what it was given.
/// </summary>
internal sealed class Results(Path path, Views views, Work work, Callbacks callbacks)
{
    public Operand Of(CallSite site)
    {
        var (call, method) = (site.Call, site.Method);
        var result = OwnersIn(site);
        var inputs = InputsOf(site);
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            inputs.Add(Operand.Of(call, callbacks.Call(call, method)) with { Type = null });
        }

        if (call.Type.IsAwaitable() || method is { IsAsync: true, ReturnsVoid: true })
        {
            return Start(site, result, inputs);
        }

        if (inputs.Count == 0 || result.Unnamed is { Status: not (Status.Holding or Status.Empty) })
        {
            return result;
        }

        if (call.Type.IsSpanOrMemory())
        {
            // A user's method that returns a Memory may well return a copy.
            var isPart = method.IsUnderSystem() || (site.Receiver is not null && call.Type!.IsRefLikeType);
            return isPart && site.Subject is { } whole ? views.PartOf(whole, call) : result;
        }

        var view = Products.IsLazy(method) ? views.DependingOn(inputs, call.Syntax, Carrier.Lambda) : WrapperOf(site);
        return result.Unnamed?.Status == Status.Holding
            ? work.Start(result, view)
            : result with { Unnamed = view ?? result.Unnamed };
    }

    private static Operand OwnersIn(CallSite site)
    {
        var (call, method) = (site.Call, site.Method);
        if (call is IObjectCreationOperation)
        {
            return call.Type.IsOwner() ? Operand.Of(call, Status.Owned)
                : call.Type.IsDisposableHolder()
                    ? Callees.MayDisposeItsObject(method) ? Operand.Of(call)
                    : NewHolder(call)
                : Operations.IsNewCollection(call) || call.Type.OwningMembers().Any() ? Operand.Of(call, Status.Empty)
                : Operand.Of(call);
        }

        if (method.ReturnsOwner())
        {
            return Products.ReturnsKeptTask(method) ? Operand.Of(call) : Packs.Gift(call, isInferred: false);
        }

        var type = call.Type.TaskResult() ?? call.Type;
        if (type.IsHandle() && method.ReturnsBorrowed())
        {
            var loan = Loans.Of(call, call.Type.IsAwaitable());
            return method.HasBorrowedResult() && call.Type.IsHandle() ? Operand.Of(call, Status.Borrowed) : loan;
        }

        return type is not { SpecialType: SpecialType.None } ? Operand.Of(call)
            : Products.YieldsOwners(method) ? Packs.Gift(call)
            : call.Type.IsDisposableHolder() && Products.ReturnsNewObject(method) ? NewHolder(call)
            : Operand.Of(call);
    }

    private static Operand NewHolder(IOperation call) =>
        Operand.Of(call, new Value(Status.Holding, call.Syntax) { Carrier = Carrier.Object, IsInferred = true });

    // Only a wrapper that takes no say in the matter is sure to close what it wraps.
    private static bool Closes(CallSite site, IParameterSymbol parameter) =>
        parameter.Type.IsDisposable()
        && (site.Does(Effect.Wraps)
            ? IsToldToClose(site) ?? site.Does(Effect.Closes)
            : site.Call is IObjectCreationOperation && Wrappers.Closes(parameter));

    private static bool? IsToldToClose(CallSite site)
    {
        var (flag, spares) = KnownMembers.ClosingFlagOf(site.Method.ContainingType.Name);
        return site.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == flag) is { } told
            ? told.Value.ConstantValue.Value is bool value && value != spares
            : null;
    }

    /// <summary>The views and the borrowed handles that the result may go on using.</summary>
    private List<Operand> InputsOf(CallSite site)
    {
        var inputs = new List<Operand>();
        if (site.Receiver is { } receiver && path.ValueOf(receiver)?.Status == Status.View)
        {
            inputs.Add(receiver);
        }

        for (var i = 0; i < site.Operands.Length; i++)
        {
            var parameter = site.Arguments[i].Parameter;
            var mayUse = site.Operands[i].Kind == OwnerKind.None
                ? site.Operands[i].Leaves.Any(leaf => path.ValueOf(leaf)?.Status == Status.View)
                : !site.Method.IsFromLibrary() && parameter?.Borrows() == true;
            var isLater = site.Call.Type.IsAwaitable() || site.Call.Type.IsSequence() || site.Method.IsAsync;
            if (mayUse && parameter is not null && !(isLater && Callees.UsesLater(parameter) == false))
            {
                inputs.AddRange(site.Operands[i].Leaves);
            }
        }

        return inputs;
    }

    private Operand Start(CallSite site, Operand result, List<Operand> inputs)
    {
        var earlier = site.Operands.Prepend(site.Receiver).OfType<Operand>()
            .Where(input => input.Kind == OwnerKind.None);
        result = site.Does(Effect.Takes) ? result : result with { Work = [.. earlier.SelectMany(work.Of)] };
        if (result.Work.Length > 0
            && site.Method.Parameters.Any(task => task.Type.IsTask() && Callees.MayGiveUpOn(task)))
        {
            path.MayFail(new Failure(Risk.Timeout, site.Call.Syntax));
        }

        if (inputs.Count == 0 || site.Method.Parameters.Any(parameter => site.Method.Keeps(parameter, site.Effect)))
        {
            return result;
        }

        // Disposing a socket is a way to end its read, and a callee that cannot be seen may have taken a clone.
        var isDoubtful = site.Receiver is { } receiver && inputs.Contains(receiver)
            ? site.Method.IsUnderSystem()
            : site.Method.Parameters.Any(parameter => parameter.Borrows() && Callees.UsesLater(parameter) is null);
        var need = views.DependingOn(inputs, site.Call.Syntax, Carrier.Task);
        return work.Start(result, need, isDoubtful ? Traits.Doubtful : Traits.None);
    }

    private Value? WrapperOf(CallSite site)
    {
        for (var i = 0; i < site.Operands.Length && site.Call.Type.CanRefer(); i++)
        {
            var operand = site.Operands[i];
            if (site.Arguments[i].Parameter is { } parameter
                && (operand.Kind == OwnerKind.None || parameter.Borrows())
                && views.DependingOn(operand.Leaves, site.Call.Syntax, Carrier.Object) is { } view
                && IsKept(operand, parameter, site))
            {
                var isWhole = path.ValueOf(operand) is { } inner
                    && (inner.Carrier == Carrier.Value || inner.Has(Traits.Closes));
                return isWhole && Closes(site, parameter) ? view with { Traits = view.Traits | Traits.Closes } : view;
            }
        }

        return null;
    }

    // A value that the framework will close is reported for that.
    private bool IsKept(Operand operand, IParameterSymbol parameter, CallSite site) =>
        site.Does(Effect.ClosesLater) && operand.Type.IsDisposable()
            ? path.ValueOf(operand)?.Carrier != Carrier.Value
            : site.Does(Effect.Wraps) || Wrappers.Keeps(parameter);
}
