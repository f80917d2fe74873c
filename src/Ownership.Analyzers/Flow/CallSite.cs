using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;

namespace Ownership.Analyzers.Flow;

/// <summary>A call whose receiver and arguments have been evaluated, but not yet passed.</summary>
internal readonly record struct CallSite(
    IOperation Call,
    IMethodSymbol Method,
    Operand? Receiver,
    ImmutableArray<IArgumentOperation> Arguments,
    Operand[] Operands)
{
    /// <summary>What the call would put things into: its receiver, or the first argument of a static method.</summary>
    public IOperation? Container => (Call as IInvocationOperation)?.Instance ?? Arguments.FirstOrDefault()?.Value;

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
