using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Flow.Steps;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow.Calls;

/// <summary>What making and running a lambda or local function does to the variables that it captures.</summary>
internal sealed class Callbacks(Path path, Owners owners, Packs packs, Views views, Work work)
{
    /// <summary>Makes a closure, and returns the view that it is of an owner that it needs.</summary>
    public Value? Close(IOperation closure, IMethodSymbol nested)
    {
        var needed = new List<Operand>();
        var isExpectedToThrow = Assertions.IsExpectedToThrow(closure);
        foreach (var use in path.Body.Captured(nested))
        {
            var captured = path.Name(use);
            var value = path.ValueOf(captured);
            work.Join(captured);
            path.ForgetInside(captured.Variable);
            if (value is { Status: Status.Holding or Status.Empty })
            {
                packs.Read(captured, value, use);
            }
            else if (value is { IsOwning: true } && path.Body.Fates.Of(use) != Fate.Read)
            {
                owners.Escape(captured);
            }

            // A variable that is reassigned may hold another owner by the time the closure runs.
            if (!isExpectedToThrow && NeedsItAlive(use) && !path.Body.IsReassigned(use.ReferencedSymbol()!))
            {
                needed.Add(captured);
                owners.Use(captured);
                ReportDangling(captured, value);
            }
        }

        if (path.Function.Variables.Members.Count > 0)
        {
            ForgetFieldsNamedIn(nested);
        }

        return views.DependingOn(needed, closure.Syntax, Carrier.Lambda);
    }

    /// <summary>Makes a delegate of a method, such as <c>image.Dispose</c> or <c>image.Value.Draw</c>.</summary>
    public Operand Bind(IMethodReferenceOperation group, Operand? receiver)
    {
        if (receiver is null)
        {
            return Operand.Of(group);
        }

        owners.Escape(receiver);
        return Operand.Of(
            group,
            receiver.Kind == OwnerKind.None ? views.DependingOn([receiver], group.Syntax, Carrier.Lambda) : null);
    }

    /// <summary>Spends what the closures that this call is known to run will spend.</summary>
    public void Run(CallSite site)
    {
        if (site.Method.MethodKind == MethodKind.DelegateInvoke && FunctionOf(site.Container!) is { } lambda)
        {
            foreach (var use in path.Body.Captured(lambda).Where(use => use.Type.IsHandle() && NeedsItAlive(use)))
            {
                owners.Use(path.ValueOf(site.Receiver!)?.Status == Status.Dangling ? Operand.Of(use) : path.Name(use));
            }

            Spend(lambda, isRepeated: false);
        }

        foreach (var callback in site.Arguments.IsEmpty ? [] : site.Callbacks)
        {
            if (FunctionOf(callback.Value) is { } nested && !Assertions.IsExpectedToThrow(callback.Value))
            {
                var (runs, repeats) = site.Does(Effect.Starts | Effect.Repeats)
                    ? (true, site.Does(Effect.Repeats))
                    : Callees.Invokes(callback.Parameter!);
                if (runs && (repeats || !site.Does(Effect.Starts) || IsWaitedFor(site.Call)))
                {
                    Spend(nested, repeats);
                }
                else if (runs)
                {
                    GiveTo(nested);
                }

                if (runs && nested is { IsAsync: true, ReturnsVoid: true })
                {
                    LeaveRunning(callback.Value, nested);
                }
            }
        }
    }

    /// <summary>Calls a local function, and returns the view that its result is if it goes on running.</summary>
    public Value? Call(IOperation call, IMethodSymbol local)
    {
        var view = Close(call, local);
        var pause = local.IsAsync && !IsWaitedFor(call)
            ? Text.Of(local)?.OwnNodes().FirstOrDefault(Text.IsAwait)
            : null;
        Spend(local, isRepeated: false, pause);
        return view;
    }

    /// <summary>
    /// Spends the outer handles that a run of the function spends, up to a place if it only gets so far.
    /// </summary>
    private void Spend(IMethodSymbol nested, bool isRepeated, SyntaxNode? until = null)
    {
        foreach (var (mention, fate) in path.Body.Closures.SpentBy(nested, isRepeated))
        {
            var handle = path.Name(mention);
            if (path.ValueOf(handle) is null or { IsOwning: true }
                && !(mention.Syntax.SpanStart > until?.Span.End)
                && !path.Body.IsReassigned(mention.ReferencedSymbol()!))
            {
                var spent = new Value(fate == Fate.Moved ? Status.Moved : Status.Disposed, mention.Syntax);
                path.Set(handle.Variable, spent);
                if (isRepeated && fate == Fate.Moved)
                {
                    path.NoteUse(handle, spent);
                    path.NoteUse(handle, null);
                }
            }
        }
    }

    // Work on another thread that puts a handle in a using may end it at any moment.
    private void GiveTo(IMethodSymbol nested)
    {
        var spends = path.Body.Closures.SpentBy(nested, isRepeated: false);
        foreach (var (mention, _) in spends.Where(each => each.Mention.Consumer() is IUsingOperation))
        {
            var handle = path.Name(mention);
            if (path.ValueOf(handle) is { IsOwning: true } && !path.Body.IsReassigned(mention.ReferencedSymbol()!))
            {
                path.Set(handle.Variable, new Value(Status.Given, mention.Syntax) { IsInferred = true });
            }
        }
    }

    // An async lambda that returns nothing goes on after its first await, and nobody can wait for it.
    private void LeaveRunning(IOperation callback, IMethodSymbol nested)
    {
        var pause = path.Body.Mentions.BodyOf(nested)?.Descendants().OfType<IAwaitOperation>().FirstOrDefault();
        var late = path.Body.Captured(nested)
            .Where(use => use.Syntax.SpanStart >= pause?.Syntax.Span.End && NeedsItAlive(use))
            .Where(use => !path.Body.IsReassigned(use.ReferencedSymbol()!))
            .Select(path.Name);
        work.Start(Operand.Of(callback), views.DependingOn(late, callback.Syntax, Carrier.Task));
    }

    private bool IsWaitedFor(IOperation task) =>
        task.Consumer() is IAwaitOperation
        || task.MemberUsed()?.Does(Effect.Joins | Effect.Forwards) == true
        || ((task.Consumer() as IAssignmentOperation)?.Target is ILocalReferenceOperation { IsDeclaration: true } kept
            && path.Body.Mentions.Of(kept.Local).Any(mention => mention.Consumer() is IAwaitOperation));

    private static bool NeedsItAlive(IOperation reference) => !reference.Type.IsOwner() || reference.Parent switch
    {
        IPropertyReferenceOperation or IInvocationOperation => !reference.MemberUsed()!.Does(Effect.ToleratesSpent),
        IArgumentOperation argument => argument.Parameter?.IsDeclaredAsHandle() == true,
        _ => false,
    };

    private IMethodSymbol? FunctionOf(IOperation callback) => path.Body.Closures.FunctionOf(
        path.Function.Captures.SourceOf(callback.Unwrap()) ?? callback);

    private void ReportDangling(Operand captured, Value? value)
    {
        if (value is { Status: Status.Dangling, Carrier: Carrier.Value })
        {
            path.Report(EscapedValue.Used(captured.Syntax, value, value.Site));
        }
    }

    private void ForgetFieldsNamedIn(IMethodSymbol nested)
    {
        foreach (var operation in path.Body.Mentions.BodyOf(nested)?.Descendants() ?? [])
        {
            if (operation is IInvocationOperation call && path.Function.IsConstructor)
            {
                OwnCode.Run(path, call.TargetMethod);
            }
            else if (operation.ReferencedSymbol() is { } named and (IFieldSymbol or IPropertySymbol)
                && path.Function.Variables.Members.Find(member => member.Symbol.Is(named)) is { } field
                && path[field]?.Status == Status.Filled
                && path.Body.Fates.Of(operation) != Fate.Read)
            {
                path.Forget(field);
            }
        }
    }
}
