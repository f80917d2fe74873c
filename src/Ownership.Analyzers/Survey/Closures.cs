using Ownership.Analyzers.Checks;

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

    /// <summary>False for a nested function that cannot reach its object, and so needs no summary for that.</summary>
    public bool MayReachMembers(IMethodSymbol function) =>
        body.Mentions.BodyOf(function)?.Descendants().Any(part => part is IInstanceReferenceOperation
            || (part.ReferencedSymbol() ?? part.Callees().FirstOrDefault()) switch
            {
                IParameterSymbol parameter => parameter.IsMemberOfAnObject(function),
                null or ILocalSymbol => false,
                var other => body.Member.ContainingType.Inherits(other.ContainingType)
                    || (other as IMethodSymbol)?.MethodKind == MethodKind.DelegateInvoke,
            }) != false;

    /// <summary>Whether a closure may release the variable's owner at a time that no path shows.</summary>
    public bool MayRelease(ISymbol variable) =>
        Releasing(variable).Any(mention => (body.IsReassigned(variable) && !mention.EnclosingFunction()!.IsHelper())
            || IsInLocalFunction(mention, variable));

    /// <summary>The mentions by which closures do more with a variable than read it.</summary>
    public IEnumerable<IOperation> Releasing(ISymbol variable) => body.Mentions.Of(variable).Where(mention =>
        mention.EnclosingFunction() is { } nested
        && !nested.Is(variable.ContainingSymbol)
        && body.Fates.Of(mention) != Fate.Read);

    /// <summary>Whether each result of a callback is a new owner, or a task of one.</summary>
    public bool Gives(IOperation callback) =>
        FunctionOf(callback) is { MethodKind: MethodKind.AnonymousFunction } lambda
            ? lambda.ReturnType.HoldsHandles() && lambda.Summary()?.Result.Source == Source.New
            : ((callback.Unwrap() as IMethodReferenceOperation)?.Method ?? FunctionOf(callback))?.GivesOwner() == true;

    /// <summary>The delegate's parameter that a lambda's stands for, if its callers keep to that.</summary>
    public IParameterSymbol? DeclarationOf(IParameterSymbol parameter) =>
        InvokeOf(parameter.ContainingSymbol, invoke => invoke.Parameters.ElementAtOrDefault(parameter.Ordinal)?.Type)
            ?.Parameters.ElementAtOrDefault(parameter.Ordinal);

    /// <summary>Whether the callers of a lambda take its result for a new owner.</summary>
    public bool MustGive(IMethodSymbol lambda) =>
        lambda.ReturnType.CarriesHandle() && InvokeOf(lambda, invoke => invoke.ReturnType)?.GivesOwner() == true;

    /// <summary>The call that a lambda is written as an argument of, other than as a release action.</summary>
    public IMethodSymbol? CalleeOf(ISymbol function) =>
        function is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } lambda
        && body.Mentions.BodyOf(lambda)?.Parent?.Consumer()
            is IArgumentOperation { Parameter: { Name: not "release" } parameter }
            ? parameter.ContainingSymbol as IMethodSymbol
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
        && maker.GivesOwner()
        && body.Fates.Of(local) != Fate.Read
        && body.Mentions.Of(local).All(mention =>
            mention.EnclosingFunction().Is(function) || body.Fates.Of(mention) == Fate.Read);

    private static bool IsInLocalFunction(IOperation mention, ISymbol variable) => mention.Ancestors()
        .Select(outer => outer.NestedFunction())
        .TakeWhile(nested => !nested.Is(variable.ContainingSymbol))
        .Any(nested =>
            nested?.MethodKind == MethodKind.LocalFunction && !(nested.IsHelper() && variable.TypeOf().IsHandle()));

    // The framework's methods, and generic ones, pass on whatever they were given. A local's callers are all in sight.
    private IMethodSymbol? InvokeOf(ISymbol lambda, Func<IMethodSymbol, ITypeSymbol?> part)
    {
        var creation = body.Mentions.BodyOf((IMethodSymbol)lambda)?.Parent;
        var isKeptTo = creation?.Consumer() switch
        {
            IArgumentOperation { Parameter.OriginalDefinition: { ContainingSymbol: var callee } parameter } =>
                callee.MeansHandleByT()
                && (parameter.Type as INamedTypeSymbol)?.DelegateInvokeMethod is { } declared
                && (part(declared).CarriesHandle() || part(declared) is ITypeParameterSymbol { DeclaringMethod: null }),
            IAssignmentOperation { Target: IMemberReferenceOperation { Member: var member } } =>
                member.MeansHandleByT(),
            IEventAssignmentOperation { EventReference: IEventReferenceOperation raised } =>
                raised.Event.MeansHandleByT(),
            // One that is given something and returns a handle may be a selector.
            IReturnOperation => lambda is IMethodSymbol and ({ Parameters.IsEmpty: true } or { ReturnsVoid: true })
                && lambda.ContainingSymbol is IMethodSymbol maker && !maker.ReturnsBorrowed()
                && maker.AssociatedSymbol?.IsMarkedBorrowed() != true,
            var other => other is IFieldInitializerOperation or IPropertyInitializerOperation,
        };
        return isKeptTo ? (creation!.Type as INamedTypeSymbol)?.DelegateInvokeMethod : null;
    }
}
