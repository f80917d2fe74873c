namespace Ownership.Analyzers.Flow.Calls;

/// <summary>A call whose receiver and arguments have been evaluated, but not yet passed.</summary>
/// <param name="Call">The invocation or creation.</param>
/// <param name="Method">What is called.</param>
/// <param name="Receiver">Null for a static method or a constructor.</param>
/// <param name="Arguments">As they are written.</param>
/// <param name="Operands">One for each argument.</param>
/// <param name="Before">The state before any of them was evaluated.</param>
internal sealed record CallSite(
    IOperation Call,
    IMethodSymbol Method,
    Operand? Receiver,
    ImmutableArray<IArgumentOperation> Arguments,
    Operand[] Operands,
    State Before)
{
    public Effect Effect { get; } = Method.Effect();

    /// <summary>The lambda or local function that an invoked delegate is sure to be.</summary>
    public IMethodSymbol? Target { get; init; }

    /// <summary>What the call works on: its receiver, or the first argument of a static method.</summary>
    public IOperation? Container => (Call as IInvocationOperation)?.Container();

    /// <summary>The value of <see cref="Container"/>.</summary>
    public Operand? Subject => Receiver ?? (Operands.Length > 0 ? Operands[0] : null);

    /// <summary>The arguments that are delegates.</summary>
    public IEnumerable<IArgumentOperation> Callbacks => Arguments.Where(argument =>
        argument.Parameter?.Type.TypeKind == TypeKind.Delegate && !argument.Value.IsNull());

    public bool Does(Effect any) => Effect.Has(any);

    /// <summary>What is passed to a parameter, as a summary names it. Null for any other symbol.</summary>
    public Operand? ArgumentFor(ISymbol parameter) =>
        Operands.Where((_, i) => parameter.Is(Arguments[i].Parameter?.Key())).FirstOrDefault();

    /// <summary>The index of the argument for a parameter. Named arguments can come in any order.</summary>
    public int IndexOf(int ordinal)
    {
        var index = 0;
        while (Arguments[index].Parameter?.Ordinal != ordinal)
        {
            index++;
        }

        return index;
    }
}
