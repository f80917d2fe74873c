using System.Collections.Concurrent;
using Ownership.Analyzers.Flow;
using Ownership.Analyzers.Members;

namespace Ownership.Analyzers.Summaries;

/// <summary>
/// What the summaries of a type's members show together: the states that one owning member and one other can get
/// into, in whatever order the type's methods are called. That tells a guard from a test that is beside the point.
/// </summary>
internal sealed class Invariants(INamedTypeSymbol type)
{
    private static readonly Fact Anything = new(new object(), false);

    private readonly ConcurrentDictionary<ISymbol, Uses> _uses = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<(Uses, Uses), HashSet<Pair>> _pairs = new();

    public static Invariants Of(ISymbol member) => Project.Current.InvariantsOf(member.ContainingType);

    /// <summary>What a member holds before any constructor's body has run. Null if that is not known.</summary>
    public static Value? InitialValueOf(ISymbol member)
    {
        if (member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not { } site)
        {
            return null;
        }

        if ((member as IParameterSymbol ?? (member as IPropertySymbol)?.RecordParameter()) is { } parameter
            && site is ParameterSyntax)
        {
            return new Value(Status.Filled, site) { From = parameter };
        }

        if (member.Initializer() is not { } initializer)
        {
            return new Value(Status.Plain, site) { Known = Fact.DefaultOf(member.TypeOf()) };
        }

        var value = (Sight.Compilation!.GetSemanticModel(site.SyntaxTree).GetOperation(initializer)
            as ISymbolInitializerOperation)?.Value.Unwrap();
        var first = (value as ICoalesceOperation)?.Value.Unwrap() ?? value;
        var known = value is null ? null : Test.FactOf(value);
        return new Value(known == Fact.Null ? Status.Plain : Status.Filled, site)
        {
            Known = known,
            From = first?.ReferencedSymbol() as IParameterSymbol,
        };
    }

    /// <summary>Whether nothing is seen to release the member, so that it may be only a name for an owner.</summary>
    public static bool IsOnlyAName(ISymbol member) =>
        CanBeOnlyAName(member)
        && Of(member).UsesOf(member).Releasing.TrueForAll(entry => entry.IsPartial && !entry.Function.IsDisposal());

    /// <summary>Whether its declaration shows it, or some code disposes it and does not merely pass it on.</summary>
    public static bool IsSurelyAnOwner(ISymbol member) =>
        !CanBeOnlyAName(member)
        || Of(member).UsesOf(member).Releasing.SelectMany(entry => entry.Exits)
            .Any(exit => exit.Changes.TryGetValue(member.Key(), out var end) && end?.Has(Traits.Closes) == true);

    public static bool IsReleasedByDisposal(ISymbol member) =>
        member.IsInProject() && Of(member).UsesOf(member).Releasing.Any(entry => entry.Function.IsDisposal());

    /// <summary>Whether construction gives the member a value, whatever the arguments.</summary>
    public bool IsAlwaysFilled(ISymbol member) => Constructed(member, member).All(state => state.IsFull == true);

    /// <summary>Whether some caller can get to an assignment while the member still holds an owner.</summary>
    public bool MayLose(ISymbol member, SyntaxNode site)
    {
        var uses = UsesOf(member);
        var isKeptFull = uses.Overwrites.Contains(site)
            && IsAlwaysFilled(member)
            && uses.Releasing.All(entry => entry.Function.IsDisposal());
        return (isKeptFull || !IsOnlyAName(member)) && uses.Overwrites[site].Any(found =>
            (isKeptFull || !found.Entry.RunsOnce())
            && PairsOf(member, member).Any(state => state.IsFull != false)
            && found.Trails.All.Any(trail => trail.All(decision =>
                decision is not { Fact: { } fact, Subject: { } flag }
                || !flag.IsMemberOfAnObject(found.Entry)
                || PairsOf(member, flag).Any(state => state.IsFull != false && state.Allows(fact)))));
    }

    /// <summary>The last test on a way by which disposal can return while the member still holds its owner.</summary>
    public Decision? SkipOf(ISymbol member, Summary disposal) => disposal.Exits
        .Where(exit => !exit.Changes.ContainsKey(member))
        .SelectMany(exit => exit.Trails.All.Where(trail => trail.Length > 0
            && !trail.Any(decision =>
                decision.Site is null || (decision.Fact == Fact.Null && decision.Subject.Is(member)))
            && trail.All(decision => CanHappenWhileFull(member, decision, disposal))
            && !IsPutOff(member, exit)))
        .FirstOrDefault()
        ?.Last();

    /// <summary>Whether a test has one outcome for as long as the member holds its owner.</summary>
    public bool IsGuard(ISymbol member, Decision test, Summary disposal) =>
        test is { Fact: { } fact, Subject: not null }
        && !(CanHappenWhileFull(member, test, disposal)
            && CanHappenWhileFull(member, test with { Fact = fact.Negated() }, disposal));

    private static bool CanBeOnlyAName(ISymbol member) =>
        member is IFieldSymbol { DeclaredAccessibility: Accessibility.Private, IsStatic: false, AssociatedSymbol: null }
            or IPropertySymbol { IsStatic: false, SetMethod.DeclaredAccessibility: Accessibility.Private }
        && member.IsInProject()
        && !member.ContainingType.IsMarkedAutoDispose()
        && !Project.Current.IsSummarizing;

    private bool CanHappenWhileFull(ISymbol member, Decision decision, Summary disposal) => decision switch
    {
        { Site: CatchClauseSyntax handler } => handler.DescendantNodes().OfType<ReturnStatementSyntax>().Any(),
        { Subject: null } => false,
        { Subject: var own } when own.Is(member) => decision.Fact == Fact.NotNull,
        { Subject: var flag } when !flag.IsMemberOfAnObject(disposal.Function) => decision.Fact == Fact.True,
        { Subject: var flag } when flag.IsStatic || !flag.ContainingType.Is(type) => false,

        // A collection is filled item by item, so any code that has to do with both may keep them in step.
        { Subject: var flag } when (decision.Fact is null || !member.TypeOf().IsOwner())
            && UsesOf(member).Entries.Any(entry => !entry.Function.IsDisposal()
                && entry.Does(member, Deeds.Filled | Deeds.Released)
                && entry.Does(flag, Deeds.Named)) => false,
        { Subject: var flag } when UsesOf(flag).IsTooWide => false,
        { Subject: var flag, Fact: var fact } =>
            PairsOf(member, flag).Any(state => state.IsFull == true && (fact is null || state.Allows(fact))),
    };

    // Disposal notes the request while the object is busy, and other code acts on that.
    private bool IsPutOff(ISymbol member, Exit exit) => exit.Changes.Count > 0 && UsesOf(member).Releasing
        .Where(entry => !entry.Function.IsDisposal())
        .SelectMany(entry => entry.Exits.Where(other => other.Changes.ContainsKey(member)))
        .Any(release => release.Trails.All.Any(trail => trail.Any(decision =>
            decision is { Subject: { } request, Fact: { } fact }
            && exit.Changes.TryGetValue(request, out var value)
            && value?.Known?.Contradicts(fact) == false)));

    private Uses UsesOf(ISymbol member) => _uses.GetOrAdd(member.Key(), key => new Uses(key, type));

    private IEnumerable<Pair> Constructed(ISymbol member, ISymbol flag)
    {
        var (first, second) = (InitialValueOf(member), InitialValueOf(flag));
        var start = new Pair(IsFull(first), FactOf(second, first, null));
        var constructors = member.IsStatic ? type.StaticConstructors : type.InstanceConstructors;
        return constructors.Where(constructor =>
            !(type.IsRecord && constructor.IsImplicitlyDeclared && !constructor.Parameters.IsEmpty))
            .SelectMany(constructor => constructor.Summary() is { } summary
                ? Next(start, summary, member, flag)
                : [start])
            .Concat(constructors.IsEmpty ? [start] : []);
    }

    private HashSet<Pair> PairsOf(ISymbol member, ISymbol flag) => _pairs.GetOrAdd((UsesOf(member), UsesOf(flag)), _ =>
    {
        var states = new HashSet<Pair>(Constructed(member, flag));
        var entries = UsesOf(member).Entries.Union(UsesOf(flag).Changing).Where(entry => !entry.Function.IsDisposal());
        var due = new Stack<Pair>(states);
        while (due.Count > 0)
        {
            var state = due.Pop();
            var next = entries.SelectMany(entry => Next(state, entry, member, flag))
                .Append(ReleasePlan.IsSetFromOutside(member) ? state with { IsFull = null } : state)
                .Append(ReleasePlan.IsSetFromOutside(flag) && !flag.Is(member) ? state with { Flag = null } : state);
            foreach (var found in next.Where(states.Add))
            {
                due.Push(found);
            }
        }

        return states;
    });

    // A method that may release the member and does not has reasons that one flag cannot show.
    private static IEnumerable<Pair> Next(Pair state, Summary entry, ISymbol member, ISymbol flag) =>
        from exit in entry.Exits
        where exit.Changes.ContainsKey(member) || !entry.Does(member, Deeds.Released) || state.IsFull != true
        where exit.Trails.All.Any(trail => trail.All(decision => decision.Fact is not { } fact
            || !((decision.Subject.Is(flag) && state.Flag?.Contradicts(fact) == true)
                || (decision.Subject.Is(member) && state.IsFull == true && fact == Fact.Null))))
        let isChanged = exit.Changes.ContainsKey(member)
        select new Pair(
            entry.IsPartial ? null : isChanged ? IsFull(exit.Changes[member]) : state.IsFull,
            entry.IsPartial ? null
            : exit.Changes.TryGetValue(flag, out var value)
                ? FactOf(value, isChanged ? exit.Changes[member] : null, exit)
            : state.Flag);

    private static bool? IsFull(Value? value) => value is null ? null : value.Status == Status.Filled;

    // A caller can pass any flag, unless that says something about the owner that comes with it.
    private static Fact? FactOf(Value? flag, Value? owner, Exit? exit) =>
        flag is { Known: null, From: { } parameter }
        && owner?.From is null
        && exit?.Trails.All.Any(trail => trail.Length > 0) != true
        && parameter.ContainingSymbol.DeclaredAccessibility != Accessibility.Private
            ? Anything
            : flag?.Known;

    /// <summary>Whether the member holds an owner, and what the other one is. Null stands for unknown.</summary>
    private readonly record struct Pair(bool? IsFull, Fact? Flag)
    {
        public bool Allows(Fact fact) => Flag?.Contradicts(fact) == false;
    }

    /// <summary>The functions that can run at any time, and that have to do with one member.</summary>
    private sealed class Uses
    {
        public Uses(ISymbol member, INamedTypeSymbol type)
        {
            var methods = CallGraph.Of(type).Reaching(member);
            IsTooWide = methods is null;

            // One summary that may do anything stands for too many.
            var all = methods?.SelectMany(Project.Current.AllOf).ToList()
                ?? [new Summary(type.GetMembers().OfType<IMethodSymbol>().First(IsEntry)) { IsPartial = true }];

            // Within a cycle of calls, a helper's deeds are in no summary but its own.
            var isPartial = all.Any(summary => summary.IsPartial);
            Entries = all.FindAll(summary => (isPartial || !summary.Function.IsHelper())
                && IsEntry(summary.Function));
            Releasing = Entries.FindAll(entry => entry.MayRelease(member));
            Changing = Entries.FindAll(entry =>
                entry.IsPartial || entry.Exits.Exists(exit => exit.Changes.ContainsKey(member)));
            Overwrites = Entries.Where(entry => !entry.Function.IsDisposal() && !entry.Function.IsHelper())
                .Where(entry => entry.Function is not ({ IsInitOnly: true }
                    or { MethodKind: MethodKind.PropertySet, DeclaredAccessibility: Accessibility.Private }))
                .SelectMany(entry => entry.Overwrites.Select(overwrite => (entry.Function, overwrite)))
                .ToLookup(each => each.overwrite.Site, each => (each.Function, each.overwrite.Trails));
        }

        public bool IsTooWide { get; }

        public List<Summary> Entries { get; }

        public List<Summary> Releasing { get; }

        public List<Summary> Changing { get; }

        public ILookup<SyntaxNode, (IMethodSymbol Entry, Trails Trails)> Overwrites { get; }

        private static bool IsEntry(IMethodSymbol method) =>
            method.MethodKind is not (MethodKind.Constructor or MethodKind.StaticConstructor or MethodKind.Destructor);
    }
}
