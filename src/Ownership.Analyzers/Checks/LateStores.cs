namespace Ownership.Analyzers.Checks;

/// <summary>
/// Finds an owner that a disposable object stores after an <c>await</c> in an <c>async void</c> method. Nothing can
/// wait for such a method, so nothing keeps the object from being disposed meanwhile.
/// </summary>
internal static class LateStores
{
    public static IEnumerable<Diagnostic> In(Body body)
    {
        var type = body.Member.ContainingType;
        var functions = body.Operations.Where(operation => operation.Kind == OperationKind.Await)
            .GroupBy(wait => wait.FunctionAround());
        return
            from waits in functions
            where (type.IsDisposable() || type.IsMarkedAutoDispose())
                && CannotBeAwaited(waits.Key?.NestedFunction() ?? body.Member)
            let own = body.Operations.FindAll(operation => operation.FunctionAround() == waits.Key)
            let checks = own.FindAll(operation => MayTellOfDisposal(operation, type))
            from store in own
            let member = FilledBy(store)
            where member is { IsStatic: false } && !member.IsBorrowedMember()
            let pause = waits.Where(wait => LeadsTo(wait, store)).Max(wait => (int?)wait.Syntax.Span.End)
            where pause is not null && !checks.Exists(check => check.Syntax.Span.End >= pause)
            select LateStore.In(member, store.Syntax);
    }

    private static bool CannotBeAwaited(ISymbol function) =>
        function is IMethodSymbol { ReturnsVoid: true }
        || (function.IsHelper() && Contracts.CallsOf((IMethodSymbol)function).All(call =>
            call.FirstAncestorOrSelf<MethodDeclarationSyntax>() is { ReturnType: PredefinedTypeSyntax } caller
            && caller.Modifiers.Any(SyntaxKind.AsyncKeyword)));

    private static ISymbol? FilledBy(IOperation store) => store switch
    {
        IAssignmentOperation assignment when IsOwner(assignment.Value) => OwnMember(assignment.Target),
        IInvocationOperation { TargetMethod: var method } call when call.Arguments.Any(IsGivenOwner) =>
            method.Does(Effect.Resets | Effect.Takes)
            || (method.ContainingType.Name == "AtomicShared" && !method.Does(Effect.ToleratesSpent)
                && !call.Ancestors().Any(outer => outer is ITryOperation { Catches.IsEmpty: false }))
                ? OwnMember(call.Container())
                : FilledByCallee(call),
        IInvocationOperation call when call.Arguments.Any(each => IsOwner(each.Value)) => FilledByCallee(call),
        _ => null,
    };

    private static ISymbol? FilledByCallee(IInvocationOperation call) =>
        call.Instance is null or IInstanceReferenceOperation && call.TargetMethod.Summary() is { } callee
            ? callee.Members.FirstOrDefault(member =>
                member.TypeOf().OwnsHandles() && callee.Does(member, Deeds.Filled))
            : null;

    private static bool IsGivenOwner(IArgumentOperation argument) =>
        !argument.IsByReference() && IsOwner(argument.Value);

    private static bool IsOwner(IOperation value) =>
        !value.IsNull() && value.Unwrap().Type is var type && (type.IsOwner() || type.IsDisposableHolder());

    private static ISymbol? OwnMember(IOperation? place) => place?.Unwrap() switch
    {
        IMemberReferenceOperation { Instance: IInstanceReferenceOperation } own => own.Member,
        IPropertyReferenceOperation { Property.IsIndexer: true } item => OwnMember(item.Instance),
        IArrayElementReferenceOperation element => OwnMember(element.ArrayReference),
        _ => null,
    };

    // Not from the other arm of an 'if', nor from a block that ends by leaving.
    private static bool LeadsTo(IOperation wait, IOperation store) =>
        wait.Syntax.Span.End <= store.Syntax.Span.End
        && !wait.Ancestors().TakeWhile(outer => !outer.Syntax.Contains(store.Syntax)).Any(outer =>
            outer is IBlockOperation { Operations: [.., IReturnOperation or IThrowOperation] } or ISwitchCaseOperation
            || (outer.Parent is IConditionalOperation choice && choice.WhenTrue == outer
                && choice.WhenFalse?.Syntax.Contains(store.Syntax) == true));

    // A token, a handle that is asked whether it lives, or state that is inherited or that disposal has to do with.
    private static bool MayTellOfDisposal(IOperation operation, INamedTypeSymbol type) =>
        (operation.ReferencedSymbol() ?? (operation as IInvocationOperation)?.TargetMethod) switch
        {
            null or ILocalSymbol or IParameterSymbol => false,
            var asked when asked.Does(Effect.TellsLife) || asked.ContainingType?.Name is "CancellationToken"
                || asked.Has(Role.ChangesAlone) => true,
            _ when operation.ChildOperations.FirstOrDefault() is not IInstanceReferenceOperation => false,
            IMethodSymbol method => IsAware(method, type) ?? operation.IsBoolean(),
            IPropertySymbol property when IsAware(operation.IsWritten() ? property.SetMethod : property.GetMethod, type)
                is { } isAware => isAware,
            var member => !operation.IsWritten() && IsState(member, type)
                && (operation.Type?.IsValueType == true || operation.Ancestors().Any(Operations.IsBoolean)),
        };

    private static bool? IsAware(IMethodSymbol? method, INamedTypeSymbol type) =>
        method.Summary() is { } summary
            ? summary.IsVolatile || summary.Members.Any(member => IsState(member, type))
            : null;

    private static bool IsState(ISymbol member, INamedTypeSymbol type) =>
        !member.TypeOf().HoldsHandles()
        && (!member.ContainingType.Is(type) || CallGraph.Of(type).IsForClosing(member) || IsSetByAHook(member, type));

    // A framework tells a view that it is closed through an override or an event.
    private static bool IsSetByAHook(ISymbol flag, INamedTypeSymbol type) =>
        flag.TypeOf()?.SpecialType == SpecialType.System_Boolean
        && CallGraph.Of(type).CallersOf(flag).Any(user => !user.IsAsync && user.MayDo(flag, Deeds.Written));
}
