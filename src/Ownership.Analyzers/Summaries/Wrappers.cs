using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>Tells from its constructor and its disposal whether an object keeps or closes what it is given.</summary>
internal static class Wrappers
{
    /// <summary>The members in which a constructor leaves its argument.</summary>
    public static IEnumerable<ISymbol> MembersFilledFrom(IParameterSymbol parameter)
    {
        var key = parameter.Key();
        if (key.ContainingSymbol.Summary() is { } summary)
        {
            return summary.Exits.SelectMany(exit => exit.Changes)
                .Where(change => key.Is(change.Value?.From))
                .Select(change => change.Key);
        }

        return !key.ContainingSymbol.IsPrimaryConstructor()
            ? []
            : key.ContainingType.GetMembers().OfType<IFieldSymbol>()
            .Select(field => field.Name == $"<{key.Name}>P" ? key : field.Key())
            .Where(member => key.Is(Invariants.InitialValueOf(member)?.From));
    }

    public static bool Keeps(IParameterSymbol parameter) =>
        parameter.IsRecordMember() || parameter.Is(Deeds.Kept | Deeds.Stored) || MembersFilledFrom(parameter).Any();

    /// <summary>
    /// Whether disposing the new object disposes the argument, given the constants that it is made with.
    /// </summary>
    public static bool Closes(IParameterSymbol parameter, IObjectCreationOperation creation) =>
        MembersFilledFrom(parameter).Any(member => creation.Type.DisposalMethods()
            .SelectMany(method => method.Summary()?.Exits ?? [])
            .Where(exit => exit.Changes.TryGetValue(member, out var end) && end?.Has(Traits.Closes) == true)
            .Any(exit => exit.Trails.All.Any(trail => trail.All(decision => IsSure(decision, member, creation)))));

    private static bool IsSure(Decision decision, ISymbol wrapped, IObjectCreationOperation creation)
    {
        if (decision is not { Subject: { } flag, Fact: { } fact } || Members.ReleasePlan.IsSetFromOutside(flag))
        {
            return false;
        }

        if (flag.Is(wrapped) || flag.ContainingSymbol.IsDisposal())
        {
            return fact == Fact.NotNull || fact == Fact.True;
        }

        var exits = creation.Constructor.Summary()?.Exits ?? [];
        return exits.Select(exit =>
            exit.Changes.TryGetValue(flag, out var value) ? value : Invariants.InitialValueOf(flag))
            .Concat(exits.Count == 0 ? [Invariants.InitialValueOf(flag)] : [])
            .All(value => (value?.Known ?? ArgumentFor(value?.From, creation.Arguments))?.Contradicts(fact) == false);
    }

    private static Fact? ArgumentFor(ISymbol? parameter, ImmutableArray<IArgumentOperation> arguments) =>
        arguments.FirstOrDefault(argument => parameter.Is(argument.Parameter?.Key())) is { } passed
            ? Test.FactOf(passed.Value)
            : null;
}
