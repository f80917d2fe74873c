namespace Ownership.Analyzers.Flow;

/// <summary>What is known on one path: who owns what, and how the conditions tested so far came out.</summary>
/// <param name="Values">What the variables hold.</param>
/// <param name="Facts">What is known of the subjects of tests.</param>
/// <param name="Failure">The exception that is in flight, if any.</param>
/// <param name="Trails">How the path got here. Only a walk for a summary keeps that.</param>
internal readonly record struct State(SlotMap<Value> Values, SlotMap<Fact> Facts, Failure? Failure, Trails? Trails)
{
    public State With(Variable variable, Value? value) => this with { Values = Values.With(variable, value) };

    public State WithFact(Variable subject, Fact? fact) => this with { Facts = Facts.With(subject, fact) };

    public State Failing(Failure? cause) => this with { Failure = cause };

    public State By(Trails? trails) => this with { Trails = trails };

    /// <summary>Replaces each value, or with null removes it.</summary>
    public State Map(Func<Value, Value?> map) => this with { Values = Values.Map(map) };

    public State Intersect(State other) =>
        new(Values.Intersect(other.Values), Facts.Intersect(other.Facts), Failure, Trails?.Or(other.Trails!));

    public bool SameAs(State other) =>
        Values.SameAs(other.Values) && Facts.SameAs(other.Facts) && Trails == other.Trails;
}
