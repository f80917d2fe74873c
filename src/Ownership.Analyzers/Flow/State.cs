namespace Ownership.Analyzers.Flow;

/// <summary>What is known on one path: who owns what, and how the conditions tested so far came out.</summary>
internal readonly struct State(SlotMap<Value> values, SlotMap<Fact> facts, Failure? failure)
{
    public SlotMap<Value> Values { get; } = values;

    public SlotMap<Fact> Facts { get; } = facts;

    /// <summary>The exception that is in flight, if any.</summary>
    public Failure? Failure { get; } = failure;

    public State With(Variable variable, Value? value) => new(Values.With(variable, value), Facts, Failure);

    public State WithFact(Variable subject, Fact? fact) => new(Values, Facts.With(subject, fact), Failure);

    public State Failing(Failure? cause) => new(Values, Facts, cause);

    /// <summary>Replaces each value, or with null removes it.</summary>
    public State Map(Func<Value, Value?> map) => new(Values.Map(map), Facts, Failure);

    public State Intersect(State other) => new(Values.Intersect(other.Values), Facts.Intersect(other.Facts), Failure);

    public bool SameAs(State other) => Values.SameAs(other.Values) && Facts.SameAs(other.Facts);
}
