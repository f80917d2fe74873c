using System.Runtime.CompilerServices;
using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>
/// The latest owner of each adopted object. An entry is never removed, only found out of date: its owner is
/// spent before the release runs, so a pool may hand the object out again at once.
/// </summary>
internal sealed class AdoptionTable
{
    private readonly ConditionalWeakTable<object, Adoption> _latest = new();

    public void Note(object value, IOwner owner, bool isMove)
    {
        // Unrelated code gets the same instance of these without sharing any resource.
        if (value is string or Array { Length: 0 })
        {
            return;
        }

        SourcePlace place = PlaceFinder.FindCaller();
        Adoption adoption = _latest.GetValue(value, static _ => new Adoption());
        lock (adoption)
        {
            if (!isMove && adoption.Owner is { UseCount: > 0 } first)
            {
                string kind = first is ControlBlock ? "Shared" : "Unique";
                throw new InvalidOperationException(
                    $"This {Names.Of(value.GetType())} already has a live {kind} " +
                    $"owner, from {adoption.Place}. Adopting it again at {place} would release it twice. " +
                    "Clone or move the first handle instead.");
            }

            adoption.Owner = owner;
            adoption.Place = place;
        }
    }

    private sealed class Adoption
    {
        public IOwner? Owner { get; set; }

        public SourcePlace? Place { get; set; }
    }
}
