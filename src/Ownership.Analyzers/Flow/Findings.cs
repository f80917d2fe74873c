using Microsoft.CodeAnalysis.Text;

namespace Ownership.Analyzers.Flow;

/// <summary>Collects what the paths find, and at the end reports each fault once, in its strongest form.</summary>
internal sealed class Findings
{
    private readonly Dictionary<(string Id, TextSpan Span), Diagnostic> _faults = [];
    private readonly Dictionary<SyntaxNode, Func<Diagnostic>> _last = [];
    private readonly Dictionary<SyntaxNode, Func<Diagnostic>> _suggestions = [];
    private readonly Dictionary<SyntaxNode, (OwnerKind Kind, Value Spent)> _spentUses = [];
    private readonly HashSet<SyntaxNode> _doubtfulUses = [];

    public void Add(Diagnostic diagnostic)
    {
        // An error and the warning that stands in for it are one fault.
        var id = diagnostic.Id switch
        {
            RuleIds.InferredSecondName => RuleIds.SecondNameOfUnique,
            RuleIds.AdoptedTwice => RuleIds.DisposedValue,
            var other => other,
        };
        var key = (id, diagnostic.Location.SourceSpan);
        if (!_faults.TryGetValue(key, out var first) || first.Severity < diagnostic.Severity)
        {
            _faults[key] = diagnostic;
        }
    }

    /// <summary>Adds a leak that needs a failure, unless the same owner turns out to leak without one.</summary>
    public void AddLast(SyntaxNode place, Func<Diagnostic> create) => AddOnce(_last, place, create);

    public void Suggest(SyntaxNode place, Func<Diagnostic> create) => AddOnce(_suggestions, place, create);

    /// <summary>Notes how one path finds a handle that is used. If all agree, the message can be sure.</summary>
    public void NoteUse(Operand use, Value? handle)
    {
        if (handle is not { IsSpent: true }
            || (_spentUses.TryGetValue(use.Syntax, out var first) && first.Spent.Site != handle.Site))
        {
            _doubtfulUses.Add(use.Syntax);
        }
        else
        {
            _spentUses[use.Syntax] = (use.Kind, handle);
        }
    }

    public void ReportTo(Action<Diagnostic> report)
    {
        foreach (var use in _spentUses)
        {
            Add(SpentHandle.Used(use.Key, use.Value.Kind, use.Value.Spent, isSure: !_doubtfulUses.Contains(use.Key)));
        }

        foreach (var create in _last.Values)
        {
            Add(create());
        }

        foreach (var suggestion in _suggestions)
        {
            if (!_faults.ContainsKey((RuleIds.DroppedOwner, suggestion.Key.Place().SourceSpan)))
            {
                Add(suggestion.Value());
            }
        }

        foreach (var diagnostic in _faults.Values)
        {
            report(diagnostic);
        }
    }

    private static void AddOnce(Dictionary<SyntaxNode, Func<Diagnostic>> all, SyntaxNode place, Func<Diagnostic> create)
    {
        if (!all.ContainsKey(place))
        {
            all.Add(place, create);
        }
    }
}
