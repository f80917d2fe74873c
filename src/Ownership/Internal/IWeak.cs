namespace Ownership.Internal;

/// <summary>A weak: it can be inspected like an owner, but holds no share.</summary>
internal interface IWeak : IOwner;
