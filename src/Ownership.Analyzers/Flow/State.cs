namespace Ownership.Analyzers.Flow;

/// <summary>What is known on one path: who owns what, and how the conditions tested so far came out.</summary>
internal readonly struct State(SlotMap<Value> values, SlotMap<Fact> facts)
{
    public SlotMap<Value> Values { get; } = values;

    public SlotMap<Fact> Facts { get; } = facts;

    public State With(Variable variable, Value? value) => new(Values.With(variable, value), Facts);

    public State WithFact(Variable subject, Fact? fact) => new(Values, Facts.With(subject, fact));

    public State Intersect(State other) => new(Values.Intersect(other.Values), Facts.Intersect(other.Facts));

    public bool SameAs(State other) => Values.SameAs(other.Values) && Facts.SameAs(other.Facts);
}
