using Ownership.Analyzers.Symbols;

namespace Ownership.Analyzers.Flow;

/// <summary>The result of an expression: a variable, whose value is in the state, or a value with no name.</summary>
internal readonly record struct Operand(SyntaxNode Syntax, ITypeSymbol? Type)
{
    public Variable? Variable { get; init; }

    public Value? Unnamed { get; init; }

    public OwnerKind Kind => Type.OwnerKind();

    /// <summary>Whether the source has a name for it, as it has not for one of Roslyn's temporaries.</summary>
    public bool IsNamed => Variable?.Symbol is not null;

    /// <summary>A result about which nothing is known.</summary>
    public static Operand Of(IOperation operation) => new(operation.Syntax, operation.Type);

    public static Operand Of(IOperation operation, Status status, Variable? link = null) =>
        Of(operation) with { Unnamed = new Value(status, operation.Syntax) { Link = link } };
}
