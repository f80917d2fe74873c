namespace Ownership.Internal;

/// <summary>A slot: it owns through the handle that it holds.</summary>
internal interface ISlot : IOwner
{
    IOwner? Handle { get; }
}
