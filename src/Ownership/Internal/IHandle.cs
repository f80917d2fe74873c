namespace Ownership.Internal;

/// <summary>A <see cref="Unique{T}"/> or <see cref="Shared{T}"/>, for code that takes any disposable.</summary>
internal interface IHandle : IOwner
{
    bool IsAlive { get; }

    /// <summary>The disposable that stands in for the value at its release, if there is one.</summary>
    object? CustomRelease { get; }

    /// <summary>What using it throws, once it is spent.</summary>
    ObjectDisposedException SpentError();
}
