using System.Runtime.CompilerServices;
using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Survey;

/// <summary>
/// Follows a value outwards from where it is written, to whatever uses it, with no regard to paths. That tells a name
/// or a collection that only borrows from one that acts as an owner.
/// </summary>
internal sealed class Fates(Mentions mentions, ISymbol member)
{
    private const Effect ThroughCall = Effect.Repeats | Effect.Buffers | Effect.Forwards | Effect.Enumerates
        | Effect.WaitsForAll | Effect.WaitsForAny | Effect.Lends;

    private readonly Dictionary<ISymbol, Fate> _known = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _open = new(SymbolEqualityComparer.Default);
    private readonly List<ISymbol> _provisional = [];

    /// <summary>The fate of whatever a variable holds.</summary>
    public Fate Of(ISymbol variable)
    {
        if (_known.TryGetValue(variable, out var fate) || !_open.Add(variable))
        {
            return fate;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        fate = variable.IsUsingVariable() ? Fate.Disposed : Fate.Read;
        foreach (var mention in mentions.Of(variable))
        {
            fate |= Of(mention);
        }

        // Variables that feed one another were asked about one that was still open, so only the first answer is whole.
        _open.Remove(variable);
        _known[variable] = fate;
        _provisional.Add(variable);
        if (_open.Count == 0)
        {
            _provisional.Remove(variable);
            _provisional.ForEach(other => _known.Remove(other));
            _provisional.Clear();
        }

        return fate;
    }

    public Fate At(SyntaxNode expression) => mentions.At(expression) is { } value ? Of(value) : Fate.Unknown;

    /// <summary>The fate of a variable from a place onwards.</summary>
    public Fate After(ISymbol variable, SyntaxNode place) => mentions.Of(variable)
        .Where(mention => mention.Syntax.SpanStart >= place.Span.End)
        .Aggregate(Fate.Read, (fate, mention) => fate | Of(mention));

    /// <summary>The fate of the items that a call's callbacks get.</summary>
    public Fate InCallbacks(IEnumerable<IArgumentOperation> arguments) => arguments
        .Where(argument => argument.Parameter?.Type.TypeKind == TypeKind.Delegate && !argument.Value.IsNull())
        .Aggregate(Fate.Read, (fate, argument) => fate | InCallback(argument.Value.Unwrap()));

    public Fate Of(IOperation value) =>
        value.IsWritten() && value.Consumer() is not IArgumentOperation { Parameter.RefKind: RefKind.Ref }
            ? Fate.Read
            : OfRead(value);

    private Fate OfRead(IOperation value) =>
        value.Parent switch
        {
            IConversionOperation { OperatorMethod: null } or ICoalesceOperation or ITupleOperation or IWithOperation
                or IArrayInitializerOperation or IArrayCreationOperation or ITranslatedQueryOperation =>
                Of(value.Parent),
            IConditionalOperation choice => choice.Condition == value ? Fate.Read : Of(choice),
            ISwitchExpressionArmOperation arm => Of(arm.Parent!),
            IConditionalAccessOperation access => Of(value.PastNullTest() == value ? access : value.PastNullTest()),
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => Of(declarator.Symbol),
            IAssignmentOperation assignment => Into(assignment.Target) | Of(assignment),
            IForEachLoopOperation loop => DeclaredIn(loop.LoopControlVariable),
            IIsPatternOperation test => DeclaredIn(test.Pattern),
            IUsingOperation => Fate.Disposed,
            IReturnOperation returned => OfReturned(returned),
            IFieldInitializerOperation or IPropertyInitializerOperation => Fate.Stored,
            IAwaitOperation or IArrayElementReferenceOperation => OfPart(value.Parent),
            IMethodReferenceOperation group => OfReceiver(value, group.Method),
            IMemberReferenceOperation part => value.Type.IsHandle() ? Fate.Read : OfPart(part),
            IInvocationOperation call => OfReceiver(value, call.TargetMethod) | OfResults(value, call),
            IArgumentOperation argument => OfArgument(value, argument),
            IBinaryOperation or IIsTypeOperation or IInterpolationOperation or IExpressionStatementOperation
                or INameOfOperation or ILockOperation or IDeclarationExpressionOperation => Fate.Read,
            { } parent when parent.IsCollectionExpression() || parent.IsSpread() => Of(parent),
            _ => Fate.Unknown,
        };

    private Fate OfPart(IOperation part) =>
        part.Type.HoldsHandles() || part.Type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object }
            || part.Type is { Name: "IDisposable" or "IAsyncDisposable" }
            ? Of(part)
            : Fate.Read;

    private Fate DeclaredIn(IOperation declaration) => declaration.DescendantsAndSelf()
        .Select(part => part switch
        {
            IVariableDeclaratorOperation declarator => declarator.Symbol,
            ILocalReferenceOperation local => local.Local,
            IDeclarationPatternOperation pattern => pattern.DeclaredSymbol,
            _ => (part as IRecursivePatternOperation)?.DeclaredSymbol,
        })
        .Where(symbol => symbol.TypeOf() is { } type && (type.HoldsHandles() || type.TypeKind == TypeKind.Interface))
        .Aggregate(Fate.Read, (fate, symbol) => fate | Of(symbol!));

    private Fate OfReturned(IReturnOperation returned) =>
        (returned.EnclosingFunction() ?? member) is IMethodSymbol
        {
            MethodKind: not (MethodKind.AnonymousFunction or MethodKind.PropertyGet),
        } method
        && !method.ReturnsBorrowed()
            ? Fate.Returned
            : Fate.Unknown;

    private Fate Into(IOperation? place) => place?.Unwrap() switch
    {
        IDiscardOperation => Fate.Read,
        ILocalReferenceOperation local => local.Local.IsRef ? Fate.Unknown : Of(local.Local),
        ITupleOperation tuple => tuple.Elements.Where(part => part.Type.HoldsHandles())
            .Aggregate(Fate.Read, (fate, part) => fate | Into(part)),
        IArrayElementReferenceOperation element => IntoContainer(element.ArrayReference),
        IPropertyReferenceOperation { Property.IsIndexer: true } indexer => IntoContainer(indexer.Instance),
        IMemberReferenceOperation { Member: var field } => field.IsBorrowedMember() ? Fate.Read : Fate.Stored,
        IParameterReferenceOperation { Parameter: { RefKind: RefKind.None } parameter } => Of(parameter),
        _ => Fate.Unknown,
    };

    // A local collection may have come from a field, unless it was made here.
    private Fate IntoContainer(IOperation? container) => container?.Unwrap() switch
    {
        ILocalReferenceOperation local when !mentions.IsMadeHere(local.Local) => Fate.Unknown,
        IParameterReferenceOperation => Fate.Unknown,
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } initialized =>
            initialized.Ancestors().OfType<IObjectCreationOperation>().Select(Of).FirstOrDefault(),
        var other => Into(other),
    };

    private static Fate OfReceiver(IOperation receiver, IMethodSymbol method) => method.Effect() switch
    {
        // Disposing a task or a collection of the framework does nothing to the owners in it.
        var effect when effect.Has(Effect.Disposes) =>
            receiver.Type?.IsUnderSystem() == true && receiver.Type.HandleInside() is not null
                ? Fate.Read
                : Fate.Disposed,
        _ when method.ExtensionReceiver() is { } first => Passed(first),
        var effect when effect.Has(Effect.Moves | Effect.Unwraps | Effect.TriesToMove | Effect.Commits) => Fate.Moved,
        _ when method.IsFromLibrary() || receiver.Type.HandleInside() is not null => Fate.Read,
        _ => method.MayDisposeItsObject() ? Fate.Unknown : Fate.Read,
    };

    // What comes out of a container, by the result, an out argument or a callback, is as good as the container.
    private Fate OfResults(IOperation container, IInvocationOperation call)
    {
        if (container.Type.IsOwner() || !(call.TargetMethod.IsUnderSystem() || call.Type.Is(container.Type)))
        {
            return Fate.Read;
        }

        var fate = OfPart(call) | InCallbacks(call.Arguments);
        foreach (var argument in call.Arguments.Where(other => other.Value.Type.HoldsHandles()))
        {
            var isCopiedTo = argument.Value.Type is IArrayTypeSymbol && argument.Value != call.Container();
            fate |= argument.Parameter?.RefKind == RefKind.Out ? Into(argument.Value)
                : isCopiedTo && call.TargetMethod.ReturnsVoid ? Fate.Unknown
                : Fate.Read;
        }

        return fate;
    }

    private Fate InCallback(IOperation callback) => (callback as IMethodReferenceOperation)?.Method switch
    {
        { } named => named.Parameters.Aggregate(Fate.Read, (fate, parameter) => fate | Passed(parameter)),
        null when callback.NestedFunction() is { } lambda => lambda.Parameters
            .Where(parameter => parameter.Type.HoldsHandles())
            .Aggregate(Fate.Read, (fate, parameter) => fate | Of(parameter)),
        _ => Fate.Unknown,
    };

    private static Fate Passed(IParameterSymbol parameter) =>
        parameter.TakesOwnership() ? Fate.Moved
        : parameter.Taking() is { } end ? end.Status switch
        {
            Status.Disposed => Fate.Disposed,
            Status.Moved or Status.Given => Fate.Moved,
            _ => end.Status == Status.Stored && parameter.Is(Deeds.Stored) ? Fate.Stored : Fate.Unknown,
        }
        : (parameter.Borrows() && parameter.IsDeclaredAsHandle()) || parameter.IsMarkedBorrowed()
            || parameter.OnlyReads() ? Fate.Read
        : parameter.Type.IsCollection() && parameter.ContainingSymbol.IsHelper()
            && parameter.ContainingSymbol.Summary()?.FateOf(parameter) == Fate.Disposed ? Fate.Disposed | Fate.Unknown
        : Fate.Unknown;

    private Fate OfArgument(IOperation value, IArgumentOperation argument)
    {
        if (argument is not { Parameter: { RefKind: RefKind.None or RefKind.In } parameter, Parent: { } call }
            || parameter.ContainingSymbol is not IMethodSymbol method)
        {
            return argument.Parent is IPropertyReferenceOperation ? Fate.Read : Fate.Unknown;
        }

        var effect = method.Effect();
        var invocation = call as IInvocationOperation;
        return effect switch
        {
            _ when effect.Has(Effect.Empties | Effect.DisposesArgument) => Fate.Disposed,
            _ when effect.Has(Effect.Searches | Effect.GuardsNull | Effect.ToleratesSpent) && method.IsUnderSystem() =>
                Fate.Read,
            _ when method.Keeps(parameter, effect) && !effect.Has(Effect.Exchanges) =>
                IntoContainer(invocation?.Container()),
            _ when effect.Has(Effect.Copies) && invocation is { Instance: { } target } => IntoContainer(target),
            _ when effect.Has(Effect.Copies | Effect.Completes) && invocation is null => Of(call),
            _ when effect.Has(Effect.Rescues) => Fate.Moved,
            _ when invocation is not null && effect.Has(ThroughCall) && !value.Type.IsOwner() =>
                OfResults(value, invocation),
            _ when effect.Has(Effect.Completes) => Of(call),
            _ when parameter.IsRecordMember() && !parameter.IsMarkedBorrowed() && !parameter.TakesOwnership() =>
                Of(call),
            _ when parameter.Taking()?.ContainerAmong(call.ChildOperations) is { } container =>
                IntoContainer(container),
            _ => Passed(parameter),
        };
    }
}
