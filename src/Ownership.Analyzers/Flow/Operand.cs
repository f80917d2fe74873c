using Ownership.Analyzers.Flow.Steps;

namespace Ownership.Analyzers.Flow;

/// <summary>The result of an expression: a variable, whose value is in the state, or a value with no name.</summary>
internal sealed record Operand(SyntaxNode Syntax, ITypeSymbol? Type)
{
    public Variable? Variable { get; init; }

    public Value? Unnamed { get; init; }

    /// <summary>The local that held this task or collection until it was read.</summary>
    public Variable? Origin { get; init; }

    /// <summary>For a handle in another object, such as <c>job.Frame</c>: where it is noted once it is spent.</summary>
    public Variable? Member { get; init; }

    /// <summary>If the owner was reached through a name that it has left: the assignment that took it.</summary>
    public Value? Renaming { get; init; }

    /// <summary>The items of a tuple, array, record or finished task that is written out.</summary>
    public Operand[] Parts { get; init; } = [];

    /// <summary>The work that has ended when this task has.</summary>
    public Variable[] Work { get; init; } = [];

    /// <summary>See <see cref="Value.IsInferred"/>.</summary>
    public bool IsInferred { get; init; }

    /// <summary>The constant that it is, or that it is not null.</summary>
    public Fact? Known { get; init; }

    /// <summary>Whether this task cannot fail, or its failure has been followed already.</summary>
    public bool IsSafeToAwait { get; init; }

    /// <summary>Whether this task was given a token.</summary>
    public bool IsCancellable { get; init; }

    /// <summary>The variable that holds it, or that did until it was read.</summary>
    public Variable? Name => Variable ?? Origin;

    public OwnerKind Kind => Type.OwnerKind();

    /// <summary>Whether the source has a name for it, as it has not for one of Roslyn's temporaries.</summary>
    public bool IsNamed => Variable?.Symbol is not null;

    /// <summary>The operand itself, or else all that is written inside it.</summary>
    public IEnumerable<Operand> Leaves => Parts.Length == 0 ? [this] : Parts.SelectMany(part => part.Leaves);

    /// <summary>A result about which nothing is known.</summary>
    public static Operand Of(IOperation operation) => new(operation.Syntax, operation.Type);

    public static Operand Of(IOperation operation, Status status, Variable? link = null) =>
        Of(operation, new Value(status, operation.Syntax) { Link = link });

    public static Operand Of(IOperation operation, Value? value) =>
        new(operation.Syntax, operation.Type) { Unnamed = value };

    public Operand Inferred() => this with { IsInferred = true, Parts = [.. Parts.Select(part => part.Inferred())] };
}
