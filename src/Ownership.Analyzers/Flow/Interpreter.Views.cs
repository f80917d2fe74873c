using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

// What depends on an owner without being one: its value, spans of that, lambdas and tasks, and adopted objects.
internal sealed partial class Interpreter
{
    private readonly Dictionary<(SyntaxNode, Variable), Variable> _outliving = [];

    /// <summary>A span of a view is a view of the same owner.</summary>
    private Operand PartOf(Operand whole, IOperation part) =>
        ValueOf(whole) is { Status: Status.View, Carrier: Carrier.Value } view
            ? Operand.Of(part, Status.View, view.Link)
            : Operand.Of(part);

    private Operand Close(IOperation closure, IMethodSymbol nested, Carrier carrier)
    {
        var captured = new List<Operand>();
        foreach (var use in function.Body.CapturedUses(nested))
        {
            // A variable that is reassigned may hold another owner by the time the closure runs.
            if (!function.Body.IsReassigned(use.ReferencedSymbol()!))
            {
                captured.Add(Read(use));
                Use(captured[captured.Count - 1]);
            }
        }

        return DependentOn(captured, closure, carrier);
    }

    private Operand ViewOfResult(CallSite site)
    {
        var (call, method) = (site.Call, site.Method);
        if (call.Type.IsSpanOrMemory())
        {
            // A user's method that returns a Memory may well return a copy.
            var isPart = method.IsUnderSystem() || (site.Receiver is not null && call.Type!.IsRefLikeType);
            var whole = site.Receiver ?? (site.Operands.Length > 0 ? site.Operands[0] : Operand.Of(call));
            return isPart ? PartOf(whole, call) : Operand.Of(call);
        }

        var isTask = call.Type.IsTask() && !method.IsFromLibrary() && method.Name != "FromResult";
        var isQuery = method.ContainingType?.Name == "Enumerable"
            && method.OriginalDefinition.ReturnType.Name is "IEnumerable" or "IOrderedEnumerable";
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            var closure = Close(call, method, Carrier.Task);
            if (isTask && closure.Unnamed is not null)
            {
                return closure;
            }
        }

        if (!isTask && !isQuery)
        {
            return Operand.Of(call);
        }

        var inputs = site.Operands.Where((operand, i) =>
            operand.Kind == OwnerKind.None || site.Arguments[i].Parameter?.Borrows() == true);
        inputs = site.Receiver is { } receiver ? inputs.Prepend(receiver) : inputs;
        return DependentOn(inputs, call, isTask ? Carrier.Task : Carrier.Lambda);
    }

    /// <summary>Makes the result a view of one input's owner, for choice one that a <c>using</c> will end.</summary>
    private Operand DependentOn(IEnumerable<Operand> inputs, IOperation result, Carrier carrier)
    {
        Variable? chosen = null;
        foreach (var input in inputs)
        {
            var owner = ValueOf(input) is { Status: Status.View } view ? view.Link
                : input.Kind != OwnerKind.None ? input.Variable
                : null;
            if (owner is not null && (chosen is null || _state.Values[owner]?.IsScoped == true))
            {
                chosen = owner;
            }
        }

        var dependent = new Value(Status.View, result.Syntax) { Link = chosen, Carrier = carrier };
        return Operand.Of(result) with { Unnamed = chosen is null ? null : dependent };
    }

    private void UseDangling(IOperation reference, Operand operand, Value dangling)
    {
        var consumer = reference.Consumer();
        if (dangling.Carrier == Carrier.Value && !IsHarmless(consumer))
        {
            findings.Add(EscapedValue.Used(operand.Syntax, dangling.Link!, dangling.Site));
        }
        else if (dangling.Carrier == Carrier.Lambda && consumer is IInvocationOperation)
        {
            findings.Add(SpentHandle.UsedByClosure(operand.Syntax, dangling.Link!, dangling.Site));
        }
        else if (dangling.Carrier == Carrier.Task && consumer is not null)
        {
            Forget(operand.Variable);
        }
    }

    // Comparing a released value, or asking whether it was released, does not touch what the release freed.
    private static bool IsHarmless(IOperation? consumer) => consumer switch
    {
        IBinaryOperation or IIsPatternOperation or IIsTypeOperation => true,
        IArgumentOperation argument => argument.Parameter?.Type.SpecialType == SpecialType.System_Object,
        IPropertyReferenceOperation { Property.Name: "Length" or "IsEmpty", Instance.Type: var type } =>
            type.IsSpanOrMemory() || type is IArrayTypeSymbol,
        IMemberReferenceOperation { Member.Name: var name } => name.Contains("Dispos") || name.Contains("Release"),
        _ => consumer is { Kind: OperationKind.IsNull or OperationKind.FlowCapture },
    };

    /// <summary>A view is returned or stored. That is a fault if this method goes on to end its owner.</summary>
    private void Outlive(Operand operand, Value view, Destination destination, IOperation? place)
    {
        var isReturned = destination is Destination.Caller or Destination.CallerOrLoan;
        var isStored = place is not null && view.Carrier != Carrier.Task && OutlivesMethod(place);
        if (view.Link is not { } owner || !(isReturned || isStored))
        {
            return;
        }

        if (view.Status == Status.Dangling)
        {
            ReportOutliving(operand.Syntax, view, view.Site);
            return;
        }

        if (!_outliving.TryGetValue((operand.Syntax, owner), out var watcher))
        {
            _outliving.Add((operand.Syntax, owner), watcher = function.NewTemporary(owner.LastUse));
        }

        Set(watcher, view with { Status = Status.Outliving, Site = operand.Syntax });
        NoteStored(watcher, ContainerOf(place));
    }

    private void ReportOutliving(SyntaxNode site, Value view, SyntaxNode end) =>
        findings.Add(view.Carrier == Carrier.Value
            ? EscapedValue.Used(site, view.Link!, end)
            : SpentHandle.UsedByClosure(site, view.Link!, end));

    /// <summary>The owner is disposed, and takes with it what depended on it.</summary>
    private void End(Variable? owner, SyntaxNode site)
    {
        foreach (var (dependent, value) in DependentsOf(owner))
        {
            var valueLivesOn = owner!.IsCloned && value.Carrier == Carrier.Value;
            if (value.Status == Status.Outliving && !valueLivesOn)
            {
                ReportOutliving(value.Site, value, site);
            }

            Set(dependent, value.Status switch
            {
                Status.Alias or Status.Dangling => value,
                Status.Borrowed or Status.HandedOver => new Value(Status.Disposed, site),
                Status.View when !valueLivesOn => value with { Status = Status.Dangling, Site = site },
                Status.Adopted => new Value(Status.Released, value.Site),
                _ => null,
            });
        }
    }

    /// <summary>An owner takes a plain object. Returns the variable that names the object, if it is followed.</summary>
    private Variable? Adopt(Operand operand, IOperation call, bool hasReleaseAction)
    {
        var isReusable = operand.Type.SelfAndBases().Any(type => type.Name == "EnableSharedFromThis");
        var value = ValueOf(operand);
        var isPlainData = !hasReleaseAction && !isReusable && !operand.Type.IsDisposable()
            && operand.Type is not ITypeParameterSymbol;
        if (!operand.Type.CanBeReleased() || (isPlainData && value?.Status != Status.View))
        {
            return null;
        }

        switch (value)
        {
            case { Status: Status.View, Carrier: Carrier.Value }:
                findings.Add(AdoptedTwice.OfValue(operand.Syntax));
                return null;

            // A release action may have put the object back in a pool, so the first owner must be known to be alive.
            case { Status: Status.Adopted }:
            case { Status: Status.Released } when !isReusable:
            case { Status: Status.AdoptedWithAction, Link: { } first } when first != operand.Variable:
                findings.Add(AdoptedTwice.OfObject(operand.Syntax, value.Site));
                return null;
        }

        var status = hasReleaseAction || !operand.Type.IsDisposable() ? Status.AdoptedWithAction : Status.Adopted;
        Set(operand.Variable, new Value(status, call.Syntax) { Link = operand.Variable });
        return operand.Variable;
    }
}
