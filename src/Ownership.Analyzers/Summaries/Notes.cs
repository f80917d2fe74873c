using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>Turns what the paths of one function do to its inputs into its summary.</summary>
internal sealed class Notes(Function function)
{
    private const int MaxExits = 8;
    private const int MaxOverwrites = 16;

    private readonly List<State> _exits = [];

    public Summary Summary { get; } = new((IMethodSymbol)function.Symbol.Key());

    /// <summary>Whether its result may tell if it has taken a handle, as that of <c>TryAdd</c> does.</summary>
    public bool FollowsResult { get; } =
        function.Symbol is IMethodSymbol { ReturnType.SpecialType: SpecialType.System_Boolean } method
        && method.Parameters.Any(Signatures.Borrows);

    public State? Returning(State? state, Fact result) => state?.With(
        function.Variables.Result, new Value(Status.Plain, function.Graph.OriginalOperation.Syntax) { Known = result });

    public void Note(Variable? variable, Deeds deeds)
    {
        if (variable is { IsInput: true, Symbol: { } input })
        {
            Note(input, deeds);
        }
    }

    public void Note(ISymbol input, Deeds deeds) =>
        Summary.Inputs[input.Key()] =
            deeds | (Summary.Inputs.TryGetValue(input.Key(), out var old) ? old : Deeds.Named);

    public void Note(Overwrite overwrite)
    {
        var index = Summary.Overwrites.FindIndex(known => known.Site == overwrite.Site);
        if (index >= 0)
        {
            Summary.Overwrites[index] =
                overwrite with { Trails = Summary.Overwrites[index].Trails.Or(overwrite.Trails) };
        }
        else if (Summary.Overwrites.Count < MaxOverwrites)
        {
            Summary.Overwrites.Add(overwrite);
        }
    }

    public void Note(ISymbol output, Product product) =>
        Summary.Products[output.Key()] = Summary.ProductOf(output).Or(product);

    public void NoteExit(State state) => _exits.Add(state);

    public Summary Finish()
    {
        var inputs = function.Variables.Named.Where(variable => variable.IsInput).ToList();
        foreach (var state in _exits)
        {
            NoteWatchers(state);
            if (state.Failure is not { } failure)
            {
                AddExit(state);
                inputs.ForEach(input => AddEnd(input, state));
            }
            else if (!failure.IsExcused)
            {
                Summary.Throws = true;
                inputs.FindAll(input => ValueOf(input, state)?.Status == Status.Owned)
                    .ForEach(input => Note(input, Deeds.LeftOnFailure));
            }
        }

        foreach (var input in inputs)
        {
            NoteSpentParts(input, [input.Symbol!.Key()]);
            if (input.IsMember || function.Body.Mentions.Of(input.Symbol!).Count > 0)
            {
                Note(input, input.IsCloned ? Deeds.Cloned : Deeds.Named);
            }
        }

        Summary.NeverReturns = !Summary.IsPartial && _exits.TrueForAll(state => state.Failure is { IsExcused: false });
        Outline.Note(function, this);
        return Summary;
    }

    private static Value? ValueOf(Variable input, State state) =>
        state.Values[input] is { Status: Status.Renamed, Link: { } name } ? state.Values[name] : state.Values[input];

    private static Value? Detached(Value? value) =>
        value is { Link: not null } or { Keeper: not null } ? value with { Link = null, Keeper = null } : value;

    private void NoteSpentParts(Variable whole, ISymbol[] names)
    {
        foreach (var part in whole.Members)
        {
            var ends = _exits.Where(state => state.Failure is null).Select(state => state.Values[part]).ToList();
            if (ends.Count > 0 && ends.TrueForAll(end => end?.IsSpent == true))
            {
                Summary.SpentParts.Add(([.. names, part.Symbol!], ends[0]!.Status));
            }

            NoteSpentParts(part, [.. names, part.Symbol!]);
        }
    }

    private void NoteWatchers(State state)
    {
        foreach (var watcher in function.Variables.Watchers)
        {
            switch (state.Values[watcher])
            {
                case { Status: Status.Outliving } kept when state.Failure is null:
                    Note(kept.Link, Deeds.Kept);
                    if (kept.Link is { Symbol: IParameterSymbol shown }
                        && (!kept.Link.IsCloned || kept.Has(Traits.NeedsHandle)))
                    {
                        Summary.KeptViews[shown.Key()] =
                            kept with { Link = null, Traits = kept.Traits & Traits.NeedsHandle };
                    }
                    break;
                case { Status: Status.Running } work when work.Has(Traits.Raced) || state.Failure?.Risk == Risk.Timeout:
                    Note(work.Link, Deeds.GivenUpOn);
                    break;
            }
        }
    }

    // A path on which the input is null has no say.
    private void AddEnd(Variable input, State state)
    {
        var end = ValueOf(input, state);
        if (input.IsMember || end?.Status == Status.Plain)
        {
            return;
        }

        if (!Summary.Ends.TryGetValue(input.Symbol!.Key(), out var ends))
        {
            Summary.Ends.Add(input.Symbol!.Key(), ends = []);
        }

        if (!ends.Exists(known => known?.Status == end?.Status))
        {
            ends.Add(Detached(end));
        }

        if (FollowsResult)
        {
            Summary.Outcomes.Add((input.Symbol!.Key(), end?.Status, state.Values[function.Variables.Result]?.Known));
        }
    }

    private void AddExit(State state)
    {
        var changes = new Dictionary<ISymbol, Value?>(SymbolEqualityComparer.Default);
        foreach (var member in function.Variables.Members.Where(member => member.IsInput))
        {
            if (state.Values[member] is var value && value?.Has(Traits.AtEntry) != true)
            {
                changes[member.Symbol!.Key()] = Detached(value);
            }
        }

        var exits = Summary.Exits;
        var index = exits.FindIndex(exit => exit.Changes.Count == changes.Count
            && changes.All(change => exit.Changes.TryGetValue(change.Key, out var same) && same == change.Value));
        if (index < 0 && exits.Count < MaxExits)
        {
            exits.Add(new Exit(changes, state.Trails!));
            return;
        }

        var (known, trails) = exits[index = index < 0 ? MaxExits - 1 : index];
        foreach (var member in known.Keys.Union(changes.Keys, SymbolEqualityComparer.Default).ToList())
        {
            var isSame = known.TryGetValue(member, out var old) & changes.TryGetValue(member, out var value);
            known[member] = isSame && old == value ? old : null;
        }

        exits[index] = new Exit(known, trails.Or(state.Trails!));
    }
}
