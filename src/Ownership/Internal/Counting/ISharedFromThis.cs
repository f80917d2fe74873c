namespace Ownership.Internal;

/// <summary>A value that remembers its count.</summary>
internal interface ISharedFromThis
{
    /// <exception cref="InvalidOperationException">Another count still owns the value.</exception>
    void Bind(ControlBlock block);
}
