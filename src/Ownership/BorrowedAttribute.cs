namespace Ownership;

/// <summary>
/// Says that someone else owns this handle: it may be used and cloned, but not disposed or moved.
/// Without this attribute a method returns an owner, and a field owns what it holds.
/// </summary>
[AttributeUsage(
    AttributeTargets.ReturnValue | AttributeTargets.Method | AttributeTargets.Parameter |
    AttributeTargets.Field | AttributeTargets.Property)]
public sealed class BorrowedAttribute : Attribute;
