using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Adopting;

/// <summary>Recognizes the expressions that give a disposable object to a new owner.</summary>
internal static class Adoption
{
    /// <summary>Whether the expression around this value makes someone else release it.</summary>
    public static bool Takes(IOperation value) => Outermost(value).Parent switch
    {
        IArgumentOperation { Parameter: { } parameter, Parent: { } call } =>
            parameter.TakesOwnership()
            || (parameter.Ordinal == 0 && parameter.IsFromLibrary() && (IsMove(call) || Adopts(call, value))),
        IInvocationOperation call => call.TargetMethod.IsFromLibrary() && IsMove(call),
        IReturnOperation exit => IsLibraryCallback(exit.FunctionAround(), "create", "copy"),
        _ => false,
    };

    /// <summary>Whether this is the <c>owner</c> of <c>Shared.Create(owner.Memory, _ => owner.Dispose())</c>.</summary>
    public static bool IsInReleaseAction(IOperation disposed) =>
        IsDisposed(disposed) && IsLibraryCallback(disposed.FunctionAround(), "release", "action");

    public static bool IsDisposed(IOperation value) => Outermost(value).PastNullTest().Parent
        is IInvocationOperation { TargetMethod.Name: "Dispose" or "DisposeAsync" or "Close" } or IUsingOperation;

    /// <summary>The largest expression that evaluates to this value, or to a task or array of it.</summary>
    public static IOperation Outermost(IOperation value) => value.Parent switch
    {
        IConversionOperation { OperatorMethod: null } or IAwaitOperation or ICoalesceOperation
            or IArrayInitializerOperation or IArrayCreationOperation => Outermost(value.Parent),
        IConditionalOperation { Type: not null } choice when choice.Condition != value => Outermost(choice),
        ISwitchExpressionArmOperation { Parent: { } choice } arm when arm.Value == value => Outermost(choice),
        IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } call => Outermost(call),
        IArgumentOperation { Parent: { Type.Name: "Task" or "ValueTask" } task, Parameter.Name: "result" }
            when IsAwaitedOrReturned(task) => Outermost(task),
        { } whole when Stores.IsBracketed(whole) => Outermost(whole),
        _ => value,
    };

    private static bool IsAwaitedOrReturned(IOperation task) =>
        Outermost(task) != task || task.Parent is IReturnOperation;

    private static bool IsMove(IOperation call) =>
        call is IInvocationOperation { TargetMethod.Name: var name }
        && (name.StartsWith("Move", StringComparison.Ordinal) || name == "Detach");

    // A release action that ignores the value, as '_ => { }' does, leaves it undisposed.
    private static bool Adopts(IOperation call, IOperation value)
    {
        var arguments = call switch
        {
            IInvocationOperation { TargetMethod.Name: "Create" } create => create.Arguments,
            IObjectCreationOperation creation => creation.Arguments,
            _ => ImmutableArray<IArgumentOperation>.Empty,
        };
        var release = arguments.FirstOrDefault(argument => argument.Parameter?.Name == "release")?.Value.Unwrap();
        return call.Type.IsHandle()
            && !arguments.IsEmpty
            && IsAdoptedItself(Outermost(value))
            && (release is not IAnonymousFunctionOperation action || Uses(action, value));
    }

    private static bool Uses(IAnonymousFunctionOperation action, IOperation value) =>
        action.Descendants().Any(use => use switch
        {
            IParameterReferenceOperation reference => reference.Parameter.Is(action.Symbol.Parameters.FirstOrDefault()),
            ILocalReferenceOperation reference => reference.Local.Is((value as ILocalReferenceOperation)?.Local),
            _ => false,
        });

    // A handle of an array releases the array, which does nothing to its elements.
    private static bool IsAdoptedItself(IOperation adopted) =>
        adopted.Unwrap() is var value && value is not IArrayCreationOperation && !Stores.IsBracketed(value);

    private static bool IsLibraryCallback(IOperation? function, params string[] names) =>
        function is IAnonymousFunctionOperation
        && function.Parent?.Parent is IArgumentOperation { Parameter: { } parameter }
        && parameter.ContainingAssembly?.Name is "Ownership" or "Ownership.Hosting"
        && names.Contains(parameter.Name);
}
