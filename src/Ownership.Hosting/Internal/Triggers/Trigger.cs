namespace Ownership.Hosting.Internal;

/// <summary>A reason to reload the value of one type. Those with equal keys count once.</summary>
internal sealed record Trigger<T>(object Key, Action<TriggerSet> Start);
