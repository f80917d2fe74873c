using Microsoft.CodeAnalysis.Text;

namespace Ownership.Analyzers.Flow;

/// <summary>Reports each fault once, however many paths lead to it.</summary>
internal sealed class Findings(Action<Diagnostic> report)
{
    private readonly HashSet<(string, TextSpan)> _reported = [];

    public void Add(Diagnostic diagnostic)
    {
        if (_reported.Add((diagnostic.Id, diagnostic.Location.SourceSpan)))
        {
            report(diagnostic);
        }
    }
}
