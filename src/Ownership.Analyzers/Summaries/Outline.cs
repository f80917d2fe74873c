using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>The parts of a summary that need no paths.</summary>
internal static class Outline
{
    public static void Note(Function function, Notes notes)
    {
        var (summary, body) = (notes.Summary, function.Body);
        var own = (body.Mentions.BodyOf(summary.Function)?.Descendants() ?? body.Operations).ToList();
        summary.OnlyLooks = own.All(OnlyLooks);
        summary.IsQuestion = summary is { OnlyLooks: true, Function.ReturnType.SpecialType: SpecialType.System_Boolean }
            && own.Any(operation => operation is IParameterReferenceOperation or IInstanceReferenceOperation)
            && own.OfType<IInvocationOperation>().All(call => call.TargetMethod.IsQuestion());
        summary.IsVolatile = own.Any(operation => operation.ReferencedSymbol()?.IsVolatile() == true
            || operation.Callees().Any(callee =>
                callee.Has(Role.ChangesAlone) || (summary.OnlyLooks && callee.Summary()?.IsVolatile == true)));
        summary.Answer = summary is { OnlyLooks: true, Function.ReturnType.SpecialType: SpecialType.System_Boolean }
            && own.OfType<IReturnOperation>().ToList() is [{ ReturnedValue: { } result }]
                ? AnswerOf(Test.Of(result), function.Places)
                : null;
        summary.IsLazy = summary.Function.ReturnType.IsSequence() && own.OfType<IReturnOperation>().Any(IsLazy);
        foreach (var parameter in summary.Function.Parameters)
        {
            if (body.Mentions.Of(parameter) is not { Count: > 0 } mentions)
            {
                continue;
            }

            summary.Fates[parameter] = parameter.Type.HoldsHandles() ? body.Fates.Of(parameter) : Fate.Unknown;
            foreach (var call in mentions.Where(mention => mention.EnclosingFunction().Is(own[0].EnclosingFunction())))
            {
                var deeds = InvocationsAt(call);
                var isAgain = summary.Does(parameter, Deeds.Invoked) || call.Syntax.IsRepeatedWithout(parameter);
                notes.Note(parameter, deeds != Deeds.None && isAgain ? deeds | Deeds.InvokedAgain : deeds);
            }
        }
    }

    /// <summary>What a test says about a member, if it asks a getter or a method of the same object.</summary>
    public static Answer? AnswerBehind(Test test, Places places) =>
        test.Subject switch
        {
            IPropertyReferenceOperation { Property.GetMethod: { } getter } read
                when places.IsOwnCode(getter, read.Instance) => getter.Summary()?.Answer?.To(test),
            IInvocationOperation call when places.IsOwnCode(call.TargetMethod, call.Instance) =>
                call.TargetMethod.Summary()?.Answer?.To(test),
            _ => null,
        };

    private static Answer? AnswerOf(Test test, Places places) =>
        AnswerBehind(test, places)
        ?? (test.Subject is IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation } own
            ? new Answer(own.Member.Key(), test.WhenTrue, test.WhenFalse)
            : null);

    private static Deeds InvocationsAt(IOperation callback) => callback.Consumer() switch
    {
        IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke } => Deeds.Invoked,
        IArgumentOperation { Parameter: { Type.TypeKind: TypeKind.Delegate } next } =>
            next.Deeds() & (Deeds.Invoked | Deeds.InvokedAgain),
        _ => Deeds.None,
    };

    private static bool OnlyLooks(IOperation operation) => operation switch
    {
        IExpressionStatementOperation { Operation: IInvocationOperation call } =>
            call.TargetMethod.IsGuard() || call.TargetMethod.Does(Effect.GuardsNull),
        IMemberReferenceOperation or IArrayElementReferenceOperation => !operation.IsWritten(),
        _ => operation is not IAwaitOperation,
    };

    private static bool IsLazy(IReturnOperation exit) =>
        exit.Kind != OperationKind.Return
        || (exit.ReturnedValue?.Unwrap() is IInvocationOperation { TargetMethod: var maker }
            && !maker.Has(Role.IsEager)
            && maker.IsLazy());
}
