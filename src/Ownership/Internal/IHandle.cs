namespace Ownership.Internal;

/// <summary>A <see cref="Unique{T}"/> or <see cref="Shared{T}"/>, for code that takes any disposable.</summary>
internal interface IHandle : IOwner
{
    bool IsAlive { get; }
}
