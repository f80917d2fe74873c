using System.Runtime.CompilerServices;

namespace Ownership.Analyzers.Symbols;

/// <summary>Remembers an answer for each symbol, for as long as the compiler keeps that symbol.</summary>
internal sealed class Memo<TSymbol, T>(Func<TSymbol, T> find)
    where TSymbol : class, ISymbol
{
    private readonly ConditionalWeakTable<TSymbol, StrongBox<T>> _known = new();
    private readonly ConditionalWeakTable<TSymbol, StrongBox<T>>.CreateValueCallback _find =
        symbol => new StrongBox<T>(find(symbol));

    public T Of(TSymbol symbol) => _known.GetValue(symbol, _find).Value;
}
