namespace Ownership;

/// <summary>
/// Says that the method takes over the argument: the caller must neither use nor dispose it afterwards.
/// A parameter without this attribute only borrows.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class TakesOwnershipAttribute : Attribute;
