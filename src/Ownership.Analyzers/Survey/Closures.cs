using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Checks;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Survey;

/// <summary>What the lambdas and local functions of a body do with the variables around them.</summary>
internal sealed class Closures(Body body)
{
    /// <summary>The lambda or local function that a delegate is sure to be.</summary>
    public IMethodSymbol? FunctionOf(IOperation callback) => callback.Unwrap() switch
    {
        ILocalReferenceOperation { Local: var local } when !body.IsReassigned(local) =>
            body.Mentions.InitializerOf(local)?.NestedFunction(),
        var other => other.NestedFunction(),
    };

    /// <summary>Whether a closure may release the variable's owner at a time that no path shows.</summary>
    public bool MayRelease(ISymbol variable) =>
        Releasing(variable).Any(mention => body.IsReassigned(variable) || IsInLocalFunction(mention, variable));

    /// <summary>The mentions by which closures do more with a variable than read it.</summary>
    public IEnumerable<IOperation> Releasing(ISymbol variable) => body.Mentions.Of(variable).Where(mention =>
        mention.EnclosingFunction() is { } nested
        && !nested.Is(variable.ContainingSymbol)
        && body.Fates.Of(mention) != Fate.Read);

    /// <summary>
    /// The mentions of outer handles that a run of the function spends, for all that its caller knows.
    /// </summary>
    public IEnumerable<(IOperation Mention, Fate Fate)> SpentBy(IMethodSymbol nested, bool isRepeated) =>
        body.Captured(nested) is not { Count: > 0 } captured ? [] : captured
        .Where(mention => mention.Type.IsHandle() && mention.EnclosingFunction().Is(nested.OriginalDefinition))
        .Where(mention => mention.Consumer() is IInvocationOperation or IArgumentOperation or IUsingOperation)
        .Where(mention => !mention.Ancestors().TakeWhile(outer => outer.NestedFunction() is null).Any(IsBranch)
            || (!isRepeated && KeepsItsChoiceToItself(nested)))
        .Where(mention => mention.MemberUsed()?.Does(Effect.TriesToMove) != true)
        .Select(mention => (mention, body.Fates.Of(mention)))
        .Where(each => each.Item2 is Fate.Disposed or Fate.Moved);

    /// <summary>Whether each result of a callback is a new owner, or a task of one.</summary>
    public bool Gives(IOperation callback)
    {
        if (FunctionOf(callback) is not { MethodKind: MethodKind.AnonymousFunction } lambda)
        {
            var named = (callback.Unwrap() as IMethodReferenceOperation)?.Method ?? FunctionOf(callback);
            return named?.ReturnsOwner() == true;
        }

        var results = body.Mentions.BodyOf(lambda)?.Descendants().OfType<IReturnOperation>()
            .Where(returned => returned.EnclosingFunction().Is(lambda) && returned.ReturnedValue?.IsNull() == false)
            .ToList();
        return lambda.ReturnType.HoldsHandles()
            && results is { Count: > 0 }
            && results.All(returned => IsNewOwner(returned.ReturnedValue!, lambda));
    }

    /// <summary>The call that a lambda is written as an argument of.</summary>
    public IMethodSymbol? CalleeOf(ISymbol function) =>
        function is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } lambda
        && body.Mentions.BodyOf(lambda)?.Parent?.Consumer() is IArgumentOperation argument
            ? argument.Parameter?.ContainingSymbol as IMethodSymbol
            : null;

    /// <summary>Whether a new owner was made for one task to dispose, as a clone before <c>Task.Run</c> is.</summary>
    public bool IsLeftTo(ISymbol function, ISymbol? local) =>
        local is ILocalSymbol { Type: var type }
        && type.IsHandle()
        && !local.ContainingSymbol.Is(function)
        && !local.IsUsingVariable()
        && !body.IsReassigned(local)
        && CalleeOf(function)?.Does(Effect.Starts) == true
        && body.Mentions.InitializerOf(local) is IInvocationOperation { TargetMethod: var maker }
        && maker.ReturnsOwner()
        && body.Fates.Of(local) != Fate.Read
        && body.Mentions.Of(local).All(mention =>
            mention.EnclosingFunction().Is(function) || body.Fates.Of(mention) == Fate.Read);

    private static bool IsBranch(IOperation operation) =>
        operation is IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation or ICatchClauseOperation
            or ILoopOperation;

    // It neither takes nor gives anything by which a caller could tell which way it goes.
    private bool KeepsItsChoiceToItself(IMethodSymbol nested) =>
        nested is { ReturnsVoid: true, Parameters.IsEmpty: true }
        && body.Captured(nested).All(use => use.Type.IsHandle() && use.MemberUsed()?.Does(Effect.TellsLife) != true)
        && !body.Mentions.BodyOf(nested)!.Descendants().Any(operation => operation is IAssignmentOperation);

    private static bool IsInLocalFunction(IOperation mention, ISymbol variable) => mention.Ancestors()
        .Select(outer => outer.NestedFunction())
        .TakeWhile(nested => !nested.Is(variable.ContainingSymbol))
        .Any(nested => nested?.MethodKind == MethodKind.LocalFunction);

    private bool IsNewOwner(IOperation value, IMethodSymbol lambda) => value.Unwrap() switch
    {
        IAwaitOperation wait => IsNewOwner(wait.Operation, lambda),
        IObjectCreationOperation creation => creation.Type.IsHandle()
            || creation.Type.IsDisposableHolder()
            || creation.Arguments.Any(
                part => part.Parameter?.IsRecordMember() == true && IsNewOwner(part.Value, lambda)),
        IInvocationOperation { Instance: { } task } call when call.TargetMethod.Does(Effect.Forwards) =>
            IsNewOwner(task, lambda),
        IInvocationOperation call when call.TargetMethod.Does(Effect.Starts) => Gives(call.Arguments[0].Value),
        IInvocationOperation call => call.TargetMethod.ReturnsOwner() && !Products.ReturnsKeptTask(call.TargetMethod),
        ITupleOperation tuple => tuple.Elements.Any(part => IsNewOwner(part, lambda)),
        IAnonymousObjectCreationOperation { IsImplicit: false } anonymous => anonymous.Initializers
            .Any(part => IsNewOwner((part as IAssignmentOperation)?.Value ?? part, lambda)),
        IConditionalOperation { WhenFalse: { } other } choice =>
            IsNewOwner(choice.WhenTrue, lambda) && (other.IsNull() || IsNewOwner(other, lambda)),
        ILocalReferenceOperation { Local: var local } => local.ContainingSymbol.Is(lambda)
            && !body.Fates.Of(local).Has(Fate.Stored | Fate.Moved)
            && body.Mentions.InitializerOf(local) is { } first and not ILocalReferenceOperation
            && IsNewOwner(first, lambda),
        _ => false,
    };
}
