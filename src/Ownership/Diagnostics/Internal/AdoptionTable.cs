using System.Runtime.CompilerServices;

namespace Ownership.Diagnostics.Internal;

/// <summary>
/// The owners of each adopted object, for a caller that holds a lock. An owner is not removed when it ends, only
/// found out of date: it is spent before the release runs, so a pool may hand the object out again at once.
/// </summary>
internal sealed class AdoptionTable
{
    private readonly ConditionalWeakTable<object, Owners> _owners = new();

    /// <summary>A live owner that the newcomer cannot exist beside.</summary>
    public Adoption? FindRival(object value, Adoption newcomer) =>
        _owners.TryGetValue(value, out Owners? owners) ? owners.FindRival(newcomer) : null;

    public void Add(object value, Adoption adoption) => _owners.GetValue(value, static _ => new()).Add(adoption);

    /// <summary>One owner that releases the object, or any number that do not.</summary>
    private sealed class Owners
    {
        private readonly List<Adoption> _harmless = [];
        private Adoption? _releasing;
        private int _countAfterPruning;

        public Adoption? FindRival(Adoption newcomer) =>
            _releasing is { IsLive: true } ? _releasing
            : newcomer.Releases ? _harmless.Find(static other => other.IsLive)
            : null;

        public void Add(Adoption adoption)
        {
            if (adoption.Releases)
            {
                _releasing = adoption;
                return;
            }

            if (_harmless.Count > 2 * _countAfterPruning)
            {
                _harmless.RemoveAll(static other => !other.IsLive);
                _countAfterPruning = _harmless.Count;
            }

            _harmless.Add(adoption);
        }
    }
}
