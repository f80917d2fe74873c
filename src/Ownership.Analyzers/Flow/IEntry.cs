namespace Ownership.Analyzers.Flow;

/// <summary>What a <see cref="SlotMap{T}"/> holds.</summary>
internal interface IEntry
{
    /// <summary>Whether it would leak if the path ended here.</summary>
    bool IsOwed { get; }
}
