using Ownership.Analyzers.Flow;

namespace Ownership.Analyzers.Members;

/// <summary>Decides whether the code fix may release a member, and in which methods. In doubt, it may not.</summary>
internal sealed class FieldMends(OwningMember member, TypeSource source, Disposal disposal)
{
    private readonly Invariants _invariants = Invariants.Of(member.Symbol);

    public FieldMend? For(Origin origin, List<IMethodSymbol> skipping)
    {
        var mayBeAnothers = origin.HasAny(Origin.Borrowed | Origin.Listed)
            || (member.Shape?.Kind is ShapeKind.Lazy or ShapeKind.Task && Escapes.IsHandedOut(member, source));

        // An inherited Dispose is not the fix's to rearrange, and a getter with a body may make what it returns.
        if (mayBeAnothers
            || (disposal.HasDispose && skipping.Count == 0)
            || TypeSource.FieldKeywordsIn(member.Symbol).Any(field => !IsInSetter(field)))
        {
            return null;
        }

        var targets = skipping.Select(way => TargetFor(way, [])).Distinct().ToList();
        return targets.Contains(null) || disposal.Named(member.Name).Any(name => IsEmptiedElsewhere(name, targets))
            ? null
            : new FieldMend([.. targets.Select(target => target!.SpanStart)], MayBeNull());
    }

    private static bool IsInSetter(SyntaxNode node) =>
        node.FirstAncestorOrSelf<AccessorDeclarationSyntax>()?.Keyword.Text is "set" or "init";

    // A release that comes after 'Reset()' has set the member to null would do nothing.
    private static bool IsEmptiedElsewhere(SimpleNameSyntax name, List<SyntaxNode?> targets) =>
        ((name.Whole().Parent as AssignmentExpressionSyntax)?.Left == name.Whole()
            || name.MemberUsed().MayHave(Role.Clears))
        && !targets.Any(target => target!.Contains(name));

    // Dispose often only calls Dispose(true), and DisposeAsync calls DisposeAsyncCore or Dispose.
    private SyntaxNode? TargetFor(IMethodSymbol method, HashSet<SyntaxNode> seen)
    {
        if (method.Code()?.Parent is not MethodDeclarationSyntax declaration
            || declaration.SyntaxTree != member.Symbol.Locations[0].SourceTree
            || !seen.Add(declaration)
            || method.Summary() is not { } summary
            || !declaration.OwnNodes().OfType<ReturnStatementSyntax>()
                .All(exit => exit.Parent == declaration.Body || IsGuarded(exit, summary)))
        {
            return null;
        }

        var rest = source.OperationOf(declaration).Descendants().SkipWhile(operation => !PassesOn(operation)).ToList();
        return rest.Count == 0 ? declaration
            : rest.Skip(1).Any(Uses) ? null
            : TargetFor(rest[0].Callees().First(), seen);
    }

    /// <summary>Whether a statement added after this return would still run whenever a release is due.</summary>
    private bool IsGuarded(SyntaxNode exit, Summary summary) =>
        exit.Ancestors().FirstOrDefault(outer => outer is IfStatementSyntax or CatchClauseSyntax)
            is IfStatementSyntax { Else: null, Condition: var condition }
        && summary.Tests.Where(test => condition.Contains(test.Site)).ToList() is { Count: > 0 } tests
        && tests.All(test => _invariants.IsGuard(member.Symbol, test, summary));

    private bool PassesOn(IOperation operation) =>
        IsOwnCall(operation)
            && CallGraph.NameOf(operation.Callees().First()) is "Dispose" or "DisposeAsync" or "DisposeAsyncCore";

    private bool Uses(IOperation operation) =>
        member.Symbol.Is(operation.ReferencedSymbol()?.Key())
        || (IsOwnCall(operation) && operation.Callees().Any(callee => callee.MayDo(member.Symbol, Deeds.Named)));

    // Dispose(false) leaves the members alone.
    private bool IsOwnCall(IOperation operation) =>
        operation is IInvocationOperation { Arguments: not [{ Value.ConstantValue.Value: false }] } call
        && call.Instance?.Unwrap() is IInstanceReferenceOperation
        && call.Callees().First().ContainingType.OriginalDefinition.Is(source.Type);

    private bool MayBeNull() =>
        source.Type.IsValueType
        || !_invariants.IsAlwaysFilled(member.Symbol)
        || source.ReferencesTo(member.Symbol).Any(use => use.IsWritten()
            && !(use.Parent is ISimpleAssignmentOperation { Value: var value }
                && (Test.FactOf(value) == Fact.NotNull
                    || value is IParameterReferenceOperation or ILocalReferenceOperation)));
}
