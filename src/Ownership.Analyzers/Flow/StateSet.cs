namespace Ownership.Analyzers.Flow;

/// <summary>
/// The paths that reach one point. A few are kept apart, so that a flag can say who disposes. Beyond that, paths that
/// agree on ownership are merged, and in the end any are; a merge forgets, so it can hide a fault but not invent one
/// about the variables that differed.
/// </summary>
internal sealed class StateSet
{
    private const int KeptApartByFacts = 4;
    private const int KeptApartByOwnership = 16;

    private readonly List<State> _states = new(1);
    private int _unseen;

    /// <summary>Returns whether the state added anything new.</summary>
    public bool Add(State state)
    {
        var twin = -1;
        for (var i = 0; i < _states.Count; i++)
        {
            if (_states[i].Values.SameAs(state.Values))
            {
                if (_states[i].Facts.Intersect(state.Facts).SameAs(_states[i].Facts))
                {
                    return state.Trails is not null && Merge(i, state);
                }

                twin = i;
            }
        }

        if (_states.Count < (twin < 0 ? KeptApartByOwnership : KeptApartByFacts))
        {
            _unseen |= 1 << _states.Count;
            _states.Add(state);
            return true;
        }

        return Merge(twin < 0 ? _states.Count - 1 : twin, state);
    }

    /// <summary>Returns the states that were added or changed since the last call.</summary>
    public List<State> TakeUnseen()
    {
        var unseen = new List<State>(_states.Count);
        for (var i = 0; i < _states.Count; i++)
        {
            if ((_unseen & (1 << i)) != 0)
            {
                unseen.Add(_states[i]);
            }
        }

        _unseen = 0;
        return unseen;
    }

    private bool Merge(int index, State state)
    {
        var merged = _states[index].Intersect(state);
        if (merged.SameAs(_states[index]))
        {
            return false;
        }

        _unseen |= 1 << index;
        _states[index] = merged;
        return true;
    }
}
