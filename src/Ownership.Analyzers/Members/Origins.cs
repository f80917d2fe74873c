namespace Ownership.Analyzers.Members;

/// <summary>Traces what is stored in a member back to where it comes from, within each method that stores it.</summary>
internal sealed class Origins
{
    private const int MaxFollowed = 32;

    private readonly OwningMember _member;
    private readonly TypeSource _source;
    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);

    private Origins(OwningMember member, TypeSource source) => (_member, _source) = (member, source);

    public static Origin Of(OwningMember member, TypeSource source)
    {
        var origins = new Origins(member, source);
        if (member.Shape?.Kind == ShapeKind.Owner && origins.IsAlsoListed(source.ReferencesTo(member.Symbol)))
        {
            return Origin.Listed;
        }

        var parameter = member.Symbol as IParameterSymbol ?? (member.Symbol as IPropertySymbol)?.RecordParameter();
        return origins.OfAll(Stores.Into(member.Symbol, source))
            | (parameter is null ? Origin.None : origins.OfRecordOrCaptured(parameter));
    }

    // A positional record takes a handle with no mark, as a setter does.
    private Origin OfRecordOrCaptured(IParameterSymbol parameter) =>
        parameter.Type.IsHandle() && !parameter.TakesOwnership() ? Origin.Unknown : Of(parameter);

    private Origin OfAll(IEnumerable<IOperation?> values) =>
        values.OfType<IOperation>().Where(Matters).Aggregate(Origin.None, (all, value) => all | Of(value));

    // A priority or a key beside the owner is nobody's concern, and a delegate's results are new owners.
    private bool Matters(IOperation value) => value switch
    {
        IConversionOperation conversion => Matters(conversion.Operand),
        IDelegateCreationOperation => true,
        IArgumentOperation argument => Matters(argument.Value),
        IInvocationOperation call when call.Arguments.Any(each => each.Parameter?.RefKind == RefKind.Out) => true,
        { Type: null } => true,
        { Type: { TypeKind: not TypeKind.Delegate } type } => type.Involves() || type.Is(_member.Type)
            || (_member.Shape is null && HiddenOwners.NeedsRelease(type)),
        _ => false,
    };

    private Origin Of(IOperation value) => value switch
    {
        IParameterReferenceOperation reference =>
            IsAlsoListed(_source.ReferencesTo(reference.Parameter)) ? Origin.Listed : Of(reference.Parameter),
        IAwaitOperation wait =>
            Of(wait.Operation) is var origin && origin.HasAny(Origin.Injected) ? Origin.Unknown : origin,
        ILocalReferenceOperation reference => Of(reference),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => Origin.Injected,
        IMethodReferenceOperation group => OfResult(group.Method),
        IMemberReferenceOperation reference => Of(reference),
        IArrayElementReferenceOperation element => OfPartOf(element.ArrayReference, element),
        IAnonymousFunctionOperation function => OfAll(function.Descendants().OfType<IReturnOperation>()
            .Where(exit => exit.FunctionAround() == function)
            .Select(exit => exit.ReturnedValue)),
        IAssignmentOperation assignment => OfAll([assignment.Value]),
        IConditionalOperation choice => OfAll([choice.WhenTrue, choice.WhenFalse]),
        IConditionalAccessOperation access when access.WhenNotNull is IInvocationOperation call => Of(call),
        IThrowOperation => Origin.None,
        IInvocationOperation call => Of(call),
        IObjectCreationOperation creation when IsContainer(creation.Type) =>
            Origin.Built | OfAll(creation.Arguments) | OfAll(creation.Initializer?.Initializers.SelectMany(Put) ?? []),
        IObjectCreationOperation or ITypeParameterObjectCreationOperation => Origin.Made,
        IArrayCreationOperation array => Origin.Built | OfAll([array.Initializer]),
        _ => OfAll(value.ChildOperations) | (Stores.IsBracketed(value) ? Origin.Built : Origin.None),
    };

    private static IEnumerable<IOperation> Put(IOperation initializer) =>
        initializer is IInvocationOperation add ? add.Arguments : [initializer];

    private Origin Of(IParameterSymbol parameter) => parameter.ContainingSymbol switch
    {
        _ when parameter.TakesOwnership() => Origin.Own,
        _ when parameter.Type.Name == "IAsyncEnumerable" => Origin.Unknown,
        IMethodSymbol { MethodKind: MethodKind.PropertySet } => Origin.Unknown,
        IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction } => Origin.Unknown,
        IMethodSymbol { DeclaredAccessibility: Accessibility.Private, ExplicitInterfaceImplementations.IsEmpty: true }
            when !parameter.Type.IsHandle() => Origin.Unknown | (OfArguments(parameter) & Origin.Borrowed),
        _ => Borrowed(parameter.Type),
    };

    // A private member that nothing calls is called from outside, as by a service container.
    private Origin OfArguments(IParameterSymbol parameter) =>
        !parameter.ContainingSymbol.IsHelper() ? Origin.Injected
        : !_followed.Add(parameter) || _followed.Count > MaxFollowed ? Origin.None
        : OfAll(Contracts.CallsOf((IMethodSymbol)parameter.ContainingSymbol)
            .Select(site => site is SimpleNameSyntax ? site.FirstAncestorOrSelf<InvocationExpressionSyntax>() : site)
            .SelectMany(call => call is null ? [] : _source.OperationOf(call)?.ChildOperations.ToList() ?? [])
            .Where(argument => parameter.Is((argument as IArgumentOperation)?.Parameter?.OriginalDefinition)));

    private Origin Of(ILocalReferenceOperation reference)
    {
        var uses = TypeSource.ReferencesTo(reference.Local, reference).ToList();
        if (IsAlsoListed(uses))
        {
            return Origin.Listed;
        }

        var origin = _followed.Add(reference.Local) ? OfAll(Stores.Into(reference.Local, reference)) : Origin.None;
        return uses.Count > 1 && !reference.Type.IsOwner() ? origin | Origin.Aliased : origin;
    }

    private Origin Of(IMemberReferenceOperation reference) => reference switch
    {
        _ when reference.Member.OriginalDefinition.Is(_member.Symbol) => Origin.None,
        _ when reference.Member.IsBorrowedMember() => Borrowed(reference.Type),

        // One member's handle that goes into another is being moved, as in '_previous = _current'.
        { Instance: IInstanceReferenceOperation } => reference.Type.IsHandle() ? Origin.Made : Origin.Listed,
        { Instance: { } whole } => OfPartOf(whole, reference),
        _ => reference.Member.IsUnderSystem() ? Origin.Built : Borrowed(reference.Type),
    };

    private Origin OfPartOf(IOperation whole, IOperation part) => Of(whole) switch
    {
        _ when whole.Type.IsHandle() => Borrowed(part.Type),
        var origin when origin.HasAny(Origin.Borrowed) => Borrowed(part.Type),
        var origin => origin,
    };

    private Origin Of(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (!method.IsUnderSystem() || method.MethodKind == MethodKind.DelegateInvoke)
        {
            return OfResult(method);
        }

        if (method.TakesItemOut())
        {
            return Origin.Made;
        }

        // What Select or Task.Run gives comes from its lambda; what ToList or FromResult gives, from its input.
        var inputs = call.Arguments.Select(argument => argument.Value).Append(call.Instance).OfType<IOperation>();
        var makers = inputs.Where(input =>
            input.Type is INamedTypeSymbol { DelegateInvokeMethod.ReturnType: var result } && result.Involves());
        var origin = OfAll(makers.Any() ? makers : inputs)
            | (IsAnotherMember(call.Instance) ? Origin.Listed : Origin.None);
        return method.Has(Role.FindsService) ? Origin.Injected
            : IsContainer(call.Type) && !origin.HasAny(Origin.Listed) ? origin | Origin.Built
            : origin == Origin.None && method.IsStatic ? Origin.Made
            : origin;
    }

    private Origin OfResult(IMethodSymbol method) => method switch
    {
        _ when method.ReturnsBorrowed() => method.IsFromLibrary() ? Origin.Listed : Borrowed(method.ReturnType),
        _ when method.Name.StartsWith("Get", StringComparison.Ordinal) && method.Name.Contains("Service") =>
            Borrowed(method.ReturnType),
        _ when method.IsFromLibrary()
            || Shape.Of(method.ReturnType) is { Kind: ShapeKind.Task or ShapeKind.Tuple }
            || method.ReturnType.IsHandle()
            || method.ContainingType.OriginalDefinition.Is(_source.Type)
            || method.Name.StartsWithAny(Conventions.Making) => Origin.Own,
        _ => Origin.Unknown,
    };

    private bool IsAlsoListed(IEnumerable<IOperation> uses) =>
        uses.Select(Stores.CollectionTaking).Any(taker => IsAnotherMember(taker) || taker?.Type?.Name == "DisposeScope"
            && (taker as IMemberReferenceOperation)?.Member.OriginalDefinition.Is(_member.Symbol) != true);

    private bool IsAnotherMember(IOperation? collection) =>
        collection is IMemberReferenceOperation { Instance: IInstanceReferenceOperation, Member: var member }
        && !member.OriginalDefinition.Is(_member.Symbol)
        && !member.IsBorrowedMember();

    private static bool IsContainer(ITypeSymbol? type) =>
        type is IArrayTypeSymbol
        || (type is INamedTypeSymbol { Arity: > 0 } && type.IsUnderSystem())
        || Shape.Of(type) is { Kind: not ShapeKind.Owner };

    private static Origin Borrowed(ITypeSymbol? type) => type.IsHandle() ? Origin.Lent : Origin.Injected;
}
