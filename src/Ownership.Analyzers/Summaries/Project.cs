using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Summaries;

/// <summary>
/// Makes the summaries of one compilation, each when it is first asked for. Callees come first, and members that call
/// one another know nothing of each other, so a summary does not depend on who asked.
/// </summary>
internal sealed class Project(Compilation compilation)
{
    private static readonly ConditionalWeakTable<Compilation, Project> All = new();

    private readonly ConcurrentDictionary<ISymbol, Dictionary<ISymbol, Summary?>> _made =
        new(SymbolEqualityComparer.Default);

    private readonly ConcurrentDictionary<ISymbol, Invariants> _invariants = new(SymbolEqualityComparer.Default);
    private readonly object _gate = new();
    private Node? _walking;

    public static Project Current => All.GetValue(Sight.Compilation!, compilation => new Project(compilation));

    /// <summary>Whether this thread is making a summary, which must not ask about whole types.</summary>
    public bool IsSummarizing => Monitor.IsEntered(_gate);

    public Invariants InvariantsOf(INamedTypeSymbol type) =>
        _invariants.GetOrAdd(type.OriginalDefinition, _ => new Invariants(type.OriginalDefinition));

    /// <summary>The summaries of a member and of the functions in it.</summary>
    public IEnumerable<Summary> AllOf(IMethodSymbol member) =>
        Of(member) is null ? [] : _made[member.Key()].Values.OfType<Summary>();

    public Summary? Of(IMethodSymbol function)
    {
        var key = (IMethodSymbol)function.Key();
        var member = key;
        while (member is { MethodKind: MethodKind.LocalFunction or MethodKind.AnonymousFunction })
        {
            member = member.ContainingSymbol.Key() as IMethodSymbol;
        }

        if (member is null || (IsSummarizing && !_walking!.Callees.Contains(member) && !member.Is(_walking.Member)))
        {
            return null;
        }

        if (IsSummarizing && member.Is(_walking!.Member))
        {
            return _walking.Summarize(key);
        }

        if (!_made.ContainsKey(member) && !IsSummarizing)
        {
            lock (_gate)
            {
                Make(member);
            }
        }

        return _made.TryGetValue(member, out var made) && made.TryGetValue(key, out var summary) ? summary : null;
    }

    // Tarjan's search for strongly connected components, on a stack of its own: a chain of calls can be very long.
    private void Make(IMethodSymbol start)
    {
        var open = new Dictionary<ISymbol, Node>(SymbolEqualityComparer.Default);
        var (chain, waiting) = (new Stack<Node>(), new Stack<Node>());
        Enter(start);
        while (chain.Count > 0)
        {
            var node = chain.Peek();
            if (node.Unvisited.Count > 0)
            {
                var callee = node.Unvisited.Pop();
                if (open.TryGetValue(callee, out var earlier))
                {
                    node.Earliest = Math.Min(node.Earliest, earlier.Index);
                }
                else
                {
                    Enter(callee);
                }
            }
            else if (chain.Pop().Earliest < node.Index)
            {
                chain.Peek().Earliest = Math.Min(chain.Peek().Earliest, node.Earliest);
            }
            else
            {
                var cycle = Enumerable.Range(0, waiting.Count - node.Index).Select(_ => waiting.Pop()).ToList();
                cycle.ForEach(each => (_walking = each).SummarizeAll());
                ShareFates(
                    cycle.Count > 1 ? [.. cycle.SelectMany(each => each.Summaries.Values).OfType<Summary>()] : []);
                foreach (var each in cycle)
                {
                    _made[each.Member] = each.Summaries;
                    open.Remove(each.Member);
                }

                _walking = null;
            }
        }

        void Enter(IMethodSymbol member)
        {
            if (!_made.ContainsKey(member))
            {
                chain.Push(open[member] = new Node(member, RootOf(member), waiting.Count));
                waiting.Push(chain.Peek());
            }
        }
    }

    // A handle that is passed round a cycle may be taken by whichever of its members takes one.
    private static void ShareFates(List<Summary> cycle)
    {
        var handles = cycle.SelectMany(summary => summary.Function.Parameters
            .Where(parameter => parameter.Borrows())
            .Select(parameter => (summary, parameter, Fate: summary.FateOf(parameter)))).ToList();
        var taken = handles.Aggregate(Fate.Read, (all, handle) => all | (handle.Fate & Fate.Spent));
        foreach (var (summary, parameter, fate) in handles.Where(handle => handle.Fate.Has(Fate.Unknown)))
        {
            summary.Fates[parameter] = fate | taken;
        }
    }

    private IOperation? RootOf(IMethodSymbol member) =>
        member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is { ContainsDiagnostics: false } declaration
        && !member.IsPrimaryConstructor()
            ? compilation.GetSemanticModel(declaration.SyntaxTree).GetOperation(declaration, Sight.CancellationToken)
            : null;

    /// <summary>A member that is being summarized, with the functions in it.</summary>
    private sealed class Node
    {
        private readonly Dictionary<ISymbol, ControlFlowGraph> _graphs = new(SymbolEqualityComparer.Default);
        private readonly IOperation? _root;
        private readonly Body? _body;

        public Node(IMethodSymbol member, IOperation? root, int index)
        {
            (Member, Index, Earliest, _root) = (member, index, index, root);
            _body = root is { Parent: null } && new Body(root, member) is { IsBroken: false } body ? body : null;
            Callees.UnionWith((_body?.Operations ?? []).SelectMany(Operations.Callees)
                .Where(Matters)
                .Select(callee => (IMethodSymbol)callee.Key()));
            Unvisited = new(Callees);
        }

        public IMethodSymbol Member { get; }

        public int Index { get; }

        public int Earliest { get; set; }

        public HashSet<IMethodSymbol> Callees { get; } = new(SymbolEqualityComparer.Default);

        public Stack<IMethodSymbol> Unvisited { get; }

        public Dictionary<ISymbol, Summary?> Summaries { get; } = new(SymbolEqualityComparer.Default);

        public void SummarizeAll()
        {
            try
            {
                if (_body is not null && Graphs.Of(_root!) is { } graph)
                {
                    foreach (var (function, nested) in Graphs.WithNested(Member, graph, _body))
                    {
                        _graphs[function] = nested;
                    }

                    _graphs.Keys.ToList().ForEach(function => Summarize((IMethodSymbol)function));
                }
            }
            catch (InsufficientExecutionStackException)
            {
                Summaries.Clear();
            }
        }

        public Summary? Summarize(IMethodSymbol function)
        {
            if (!Summaries.TryGetValue(function, out var summary) && _graphs.TryGetValue(function, out var graph))
            {
                // Until it is done, it is unknown to a local function that calls it back.
                RuntimeHelpers.EnsureSufficientExecutionStack();
                Summaries[function] = null;
                Summaries[function] = summary = Walker.Summarize(new Function(function, graph, _body!, true));
            }

            return summary;
        }

        // Following every call would have one edit bind the whole project.
        private bool Matters(IMethodSymbol callee) =>
            callee.MethodKind != MethodKind.LocalFunction
            && callee.IsInProject()
            && (Member.ContainingType.Inherits(callee.ContainingType)
                || callee.IsDisposal()
                || callee.ContainingType.HoldsHandles()
                || callee.Parameters.Select(parameter => parameter.Type).Append(callee.ReturnType).Any(MayCarry));

        private static bool MayCarry(ITypeSymbol type) =>
            type.TypeKind is TypeKind.Delegate or TypeKind.TypeParameter
            || type.IsSequence()
            || type.HasSomethingToRelease()
            || type.HoldsHandles();
    }
}
