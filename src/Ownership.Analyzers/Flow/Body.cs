using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

/// <summary>What holds for a whole member, with its lambdas and local functions, whatever the path.</summary>
internal sealed class Body
{
    private readonly HashSet<ISymbol> _captured = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _unfollowed = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _reassigned = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, ISymbol> _copies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<IOperation>> _capturedUses = new(SymbolEqualityComparer.Default);

    public Body(IOperation root)
    {
        foreach (var operation in root.Descendants())
        {
            Note(operation);
        }
    }

    /// <summary>Whether the code does not compile, so that nothing sure can be said about it.</summary>
    public bool IsBroken { get; private set; }

    public bool CommitsScope { get; private set; }

    /// <summary>Whether there is anything to analyze. This is all that a method with no owner in it costs.</summary>
    public static bool MentionsOwner(IOperation root, ISymbol function)
    {
        if (TakesHandle(function))
        {
            return true;
        }

        foreach (var operation in root.Descendants())
        {
            if ((operation.Type is { SpecialType: SpecialType.None } type && (type.IsOwner() || type.CarriesHandle()))
                || (operation is ILocalFunctionOperation local && TakesHandle(local.Symbol)))
            {
                return true;
            }
        }

        return false;
    }

    public bool IsCaptured(ISymbol symbol) => _captured.Contains(symbol);

    public bool IsReassigned(ISymbol symbol) => _reassigned.Contains(symbol);

    /// <summary>False for a variable that can change in ways that the analysis does not see.</summary>
    public bool CanFollow(ISymbol symbol) =>
        !_unfollowed.Contains(symbol) && symbol is not ILocalSymbol { IsRef: true };

    /// <summary>The first name of a plain object that was copied from one unchanging variable to another.</summary>
    public ISymbol FirstName(ISymbol symbol)
    {
        while (_copies.TryGetValue(symbol, out var source) && !IsReassigned(symbol) && !IsReassigned(source))
        {
            symbol = source;
        }

        return symbol;
    }

    /// <summary>The places where a nested function needs an outer variable to be alive.</summary>
    public IReadOnlyList<IOperation> CapturedUses(IMethodSymbol function) =>
        _capturedUses.TryGetValue(function.OriginalDefinition, out var uses) ? uses : [];

    private static bool TakesHandle(ISymbol function) =>
        function is IMethodSymbol method && method.Parameters.Any(parameter => parameter.Type.IsHandle());

    private static bool IsDeclaredIn(ISymbol symbol, IMethodSymbol function)
    {
        var container = symbol.ContainingSymbol;
        while (container is IMethodSymbol && !container.Is(function))
        {
            container = container.ContainingSymbol;
        }

        return container is IMethodSymbol;
    }

    private static bool NeedsItAlive(IOperation reference) => !reference.Type.IsOwner() || reference.Parent switch
    {
        IPropertyReferenceOperation property => !property.Property.ToleratesSpent(),
        IInvocationOperation call => !call.TargetMethod.ToleratesSpent(),
        IArgumentOperation argument => argument.Parameter?.IsDeclaredAsHandle() == true,
        _ => false,
    };

    private void Note(IOperation operation)
    {
        switch (operation)
        {
            case IInvalidOperation or { Type.TypeKind: TypeKind.Error }:
                IsBroken = true;
                break;
            case IAnonymousFunctionOperation lambda:
                NoteCaptures(lambda, lambda.Symbol);
                break;
            case ILocalFunctionOperation local:
                NoteCaptures(local, local.Symbol);
                break;
            case IInvocationOperation { TargetMethod: { Name: "Move", ContainingType.Name: "DisposeScope" } }:
                CommitsScope = true;
                break;
            case IConditionalOperation choice:
                _unfollowed.UnionWith(Rounds.HandlesThatDependOnTheRound(choice));
                break;
            case ILocalReferenceOperation or IParameterReferenceOperation:
                NoteReference(operation, operation.ReferencedSymbol()!);
                break;
        }
    }

    private void NoteReference(IOperation reference, ISymbol symbol)
    {
        if (reference.IsWritten() && reference is not ILocalReferenceOperation { IsDeclaration: true })
        {
            _reassigned.Add(symbol);
        }
        else if (reference.Syntax.Parent is RefExpressionSyntax)
        {
            _unfollowed.Add(symbol);
        }
        else if (reference.Consumer()?.Parent is IVariableDeclaratorOperation { Symbol: var copy }
            && reference.Consumer() is IVariableInitializerOperation
            && reference.Type.IsDisposable()
            && !reference.Type.IsOwner()
            && !copy.Type.IsOwner()
            && symbol.Locations.FirstOrDefault()?.SourceSpan.Start < copy.Locations[0].SourceSpan.Start)
        {
            _copies[copy] = symbol;
        }
    }

    private void NoteCaptures(IOperation operation, IMethodSymbol function)
    {
        var uses = new List<IOperation>();
        foreach (var reference in operation.Descendants())
        {
            if (reference is not (ILocalReferenceOperation or IParameterReferenceOperation)
                || reference.ReferencedSymbol() is not { } symbol
                || IsDeclaredIn(symbol, function))
            {
                continue;
            }

            _captured.Add(symbol);
            if (reference.IsWritten())
            {
                _unfollowed.Add(symbol);
            }
            else if (NeedsItAlive(reference))
            {
                uses.Add(reference);
            }
        }

        _capturedUses[function] = uses;
    }
}
