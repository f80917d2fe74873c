using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Known;
using Ownership.Analyzers.Rules;
using Ownership.Analyzers.Survey;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Checks;

/// <summary>Finds calls that compile, but by their types alone cannot do what they seem to.</summary>
internal static class Misuses
{
    public static Diagnostic? Check(IOperation operation, Body body) => operation switch
    {
        IInvocationOperation call => Check(call, call.TargetMethod, call.Arguments),
        IObjectCreationOperation { Constructor: { } constructor } creation => Check(creation, constructor, creation.Arguments),
        IVariableDeclaratorOperation { Symbol: var task } declarator when task.Type.IsTask() =>
            declarator.Syntax.IsUsingResource() && task.Type.TaskResult().IsOwner()
            && body.Mentions.Of(task).All(mention => body.Fates.Of(mention) == Fate.Read)
                ? AdoptedTask.ByUsing(declarator.Syntax)
                : null,
        _ => null,
    };

    private static Diagnostic? Check(IOperation call, IMethodSymbol method, ImmutableArray<IArgumentOperation> arguments)
    {
        if (!method.IsFromLibrary())
        {
            return arguments.FirstOrDefault(IsNewWeak) is { } weak && method.Does(Effect.Searches) && ComparesByReference(call, method)
                ? WeakSearch.For(weak.Value.Syntax, method)
                : null;
        }

        var effect = method.Effect();
        var release = arguments.FirstOrDefault(argument => effect.Has(Effect.Releases)
            && argument.Parameter?.Type.Name is nameof(Action) or "Func"
            && argument.Parameter.Name != "copy"
            && !argument.Value.IsNull());
        if (release is not null)
        {
            return DroppedTask(release) is { } task ? UnawaitedRelease.Of(task.Syntax) : null;
        }

        var adopted = effect.Has(Effect.Adopts | Effect.AdoptsResult | Effect.Guards) && method.Arity > 0 ? method.TypeArguments[0]
            : effect.Has(Effect.Adopts | Effect.Releases) && call is IObjectCreationOperation ? method.ContainingType.TypeArguments.Last()
            : null;
        return adopted.TaskResult() is { } result && (result.HasSomethingToRelease() || result.HoldsHandles())
            ? AdoptedTask.By(call.Syntax)
            : null;
    }

    private static bool IsNewWeak(IArgumentOperation argument) =>
        argument.Value.Unwrap() is IInvocationOperation { TargetMethod: { Name: "ToWeak" } maker } && maker.IsFromLibrary();

    // A set may have been given the comparer, and so may a call with one more argument.
    private static bool ComparesByReference(IOperation call, IMethodSymbol method) =>
        ((IInvocationOperation)call).Container()?.Unwrap().Type is IArrayTypeSymbol or { Name: "List" or "LinkedList" or "Queue" or "Stack" }
        && !method.Parameters.Any(parameter => parameter.Type.Name == "IEqualityComparer" && !parameter.IsOptional);

    // The expression of a lambda that was bound to Action, and whose result is therefore thrown away.
    private static IOperation? DroppedTask(IArgumentOperation release) =>
        release.Parameter!.Type.Name == nameof(Action)
        && release.Value.Unwrap() is IAnonymousFunctionOperation { Syntax: LambdaExpressionSyntax { ExpressionBody: not null } } lambda
        && lambda.Body.Operations.FirstOrDefault() is IExpressionStatementOperation { Operation: IInvocationOperation call }
        && call.Type.IsAwaitable()
            ? call
            : null;
}
