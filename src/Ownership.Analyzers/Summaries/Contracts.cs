using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>
/// What a caller can count on. For a helper that is its summary, where every path agrees. Anything more visible keeps
/// to its signature, and its summary answers only what a signature cannot say.
/// </summary>
internal static class Contracts
{
    private static readonly Memo<IMethodSymbol, List<SyntaxNode>> LocalCalls = new(local =>
        [.. local.Declaration().Ancestors().First(scope => scope is BlockSyntax or CompilationUnitSyntax)
            .Names(local.Name)
            .Where(CallGraph.IsOwn)]);

    /// <summary>Null for another project's method, for one with no body, and within a cycle of calls.</summary>
    public static Summary? Summary(this ISymbol? function) =>
        function is IMethodSymbol { IsAbstract: false, IsImplicitlyDeclared: false } method && method.IsInProject()
            ? Project.Current.Of(method)
            : null;

    public static Deeds Deeds(this IParameterSymbol parameter) =>
        parameter.ContainingSymbol.Summary()?.Inputs.TryGetValue(parameter.Key(), out var deeds) == true
            ? deeds
            : Summaries.Deeds.None;

    public static bool Is(this IParameterSymbol parameter, Deeds any) => (parameter.Deeds() & any) != 0;

    /// <summary>Whether it is a private member or a local function, and all its callers are known.</summary>
    public static bool IsHelper(this ISymbol function) =>
        function is IMethodSymbol { MethodKind: MethodKind.LocalFunction } local
            ? LocalCalls.Of(local.OriginalDefinition) is { Count: > 0 } calls && calls.All(CallGraph.IsCall)
            : function.DeclaredAccessibility == Accessibility.Private
                && function is IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.Constructor }
                && function.IsInProject()
                && CallGraph.Of(function.ContainingType).IsHelper(function);

    /// <summary>
    /// Whether a function's job is to give up what its object owns. A helper has that of its callers.
    /// </summary>
    public static bool IsDisposal(this ISymbol function) =>
        function.ContainingSymbol is IMethodSymbol outer ? outer.IsDisposal()
        : function.IsHelper() ? CallGraph.Of(function.ContainingType).IsOnlyForDisposal(function)
        : function.IsNamedForDisposal();

    /// <summary>Whether a method winds its object up, by whatever means.</summary>
    public static bool IsClosing(this ISymbol method) =>
        method.IsHelper() ? CallGraph.Of(method.ContainingType).IsForClosing(method) : method.IsNamedForClosing();

    /// <summary>
    /// What a helper does to a handle that its signature says it only borrows: <c>Escaped</c> if it may well take it,
    /// and null if it does borrow it, or its paths disagree in a way that its result does not tell.
    /// </summary>
    public static Value? Taking(this IParameterSymbol parameter)
    {
        if (parameter is not { RefKind: RefKind.None or RefKind.In, ContainingSymbol: var helper }
            || !helper.IsHelper()
            || !parameter.Borrows()
            || parameter.IsMarkedBorrowed())
        {
            return null;
        }

        if (helper.Summary() is not { } summary)
        {
            return ((IMethodSymbol)helper).Code() is null ? null : new Value(Status.Escaped, parameter.Declaration());
        }

        if (summary.EndsOf(parameter) is not [_, ..] ends || ends.Any(end => end?.Status == Status.Owned))
        {
            return summary.EndByResultOf(parameter);
        }

        return summary.EndOf(parameter) is { IsTaken: true } taken ? taken
            : summary.FateOf(parameter).Has(Fate.Owned) || parameter.Is(Summaries.Deeds.Stored)
                ? new Value(Status.Escaped, parameter.Declaration())
                : null;
    }

    /// <summary>The caller's collection in which a helper leaves a handle.</summary>
    public static IOperation? ContainerAmong(this Value end, IEnumerable<IOperation> arguments) =>
        end.From is null
            ? null
            : arguments.OfType<IArgumentOperation>().FirstOrDefault(each => end.From.Is(each.Parameter?.Key()))?.Value;

    public static bool OnlyBorrows(this IParameterSymbol parameter) =>
        parameter.Borrows() && parameter.Taking() is null;

    /// <summary>What a helper lends where its signature promises an owner.</summary>
    /// <param name="output">The helper, or an <c>out</c> parameter of it.</param>
    public static Product? Loan(this ISymbol output) =>
        (output as IMethodSymbol ?? output.ContainingSymbol) is IMethodSymbol helper
        && helper.IsHelper()
        && helper.Summary()?.ProductOf(output) is { IsLoan: true } loan
            ? loan
            : null;

    /// <summary>Whether each call gives a new owner, also in a task or a tuple.</summary>
    public static bool GivesOwner(this IMethodSymbol method) =>
        method.ReturnsOwner()
            ? method.Loan() is null && !(method.ReturnType.IsTask() && !method.IsAsync && Lends(method, method))
            : method.ReturnType.CarriesHandle() && method.GivesAsT(method.OriginalDefinition.ReturnType)
                && !Lends(method, method);

    /// <summary>Whether the code shows that what comes out as a <c>T</c>, or in a task, is also kept.</summary>
    public static bool Lends(IMethodSymbol method, ISymbol output) =>
        (method.Summary()?.ProductOf(output).Source & Source.Lent) == Source.Lent;

    /// <summary>Whether what the method returns is a new object, or a collection or sequence of new owners.</summary>
    public static bool MakesResult(this IMethodSymbol method) =>
        !method.ReturnsBorrowed()
        && (method.Summary() is { } summary
            ? summary.Result.Source == Source.New
            : method.ReturnType.IsSequence()
                && method.Code() is null
                && method.OriginalDefinition.ReturnType.HandleInside() is not null
                && !method.IsFromFramework());

    public static bool IsLazy(this IMethodSymbol method) =>
        method.OriginalDefinition.ReturnType.IsSequence() && method.Summary()?.IsLazy != false;

    /// <summary>
    /// Whether the task or sequence that the method returns goes on using an argument. Null if unknown.
    /// </summary>
    public static bool? IsUsedLater(this ISymbol input, IMethodSymbol method) => method.Summary() switch
    {
        { } summary when summary.Does(input, Summaries.Deeds.UsedLater)
            || summary.Views.ContainsKey(input.Key()) => true,
        { } summary when summary.Does(input, Summaries.Deeds.Named)
            && !summary.EndsOf(input).Any(end => end is null or { Status: Status.Escaped }) => false,
        _ => null,
    };

    /// <summary>
    /// Whether the owners in a collection or an object that is passed to the parameter are only looked at.
    /// </summary>
    public static bool OnlyReads(this IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { MethodKind: not MethodKind.Constructor } method
        && !parameter.Type.IsHandle()
        && parameter.Type.HoldsHandles()
        && method.Summary()?.FateOf(parameter) == Fate.Read;

    /// <summary>Whether a method or constructor may dispose its object, or give it to something that will.</summary>
    public static bool MayDisposeItsObject(this IMethodSymbol method) =>
        method.Summary() is not { } summary ? method.IsClosing()
        : summary.ExposesThis || summary.IsPartial || summary.Members.Any(member =>
            summary.Does(member, Summaries.Deeds.Released) && !summary.Does(member, Summaries.Deeds.Filled));

    /// <summary>Whether a method of the member's type may do any of that to it.</summary>
    public static bool MayDo(this IMethodSymbol method, ISymbol member, Deeds any) =>
        any != 0 && (method.Summary() is not { IsPartial: false } summary || summary.Does(member, any));

    /// <summary>The members that call a private helper. A summary is made without regard to them.</summary>
    public static IEnumerable<IMethodSymbol> Callers(this ISymbol member) =>
        member.IsHelper() && !Project.Current.IsSummarizing
            ? CallGraph.Of(member.ContainingType).CallersOf(member)
            : [];

    /// <summary>Whether the method's job is to throw.</summary>
    public static bool IsGuard(this IMethodSymbol method) =>
        method.Does(Effect.Throws)
        || (method is { ReturnsVoid: true, IsAsync: false }
            && ((method.Name.IsNamedForThrowing() && !method.IsHelper())
                || method.Summary() is { Throws: true, OnlyLooks: true }));

    /// <summary>Whether the method gives the same answer when it is asked twice about the same things.</summary>
    public static bool IsQuestion(this IMethodSymbol method) =>
        method.Summary()?.IsQuestion == true || (!method.IsHelper() && method.Name.StartsWithAny(Conventions.Asking));

    public static IEnumerable<SyntaxNode> CallsOf(IMethodSymbol helper) =>
        helper.MethodKind == MethodKind.LocalFunction
            ? LocalCalls.Of(helper.OriginalDefinition)
            : CallGraph.Of(helper.ContainingType).CallsOf(helper);
}
