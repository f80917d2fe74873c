namespace Ownership.Analyzers.Members;

/// <summary>Reports the members that a hand-written disposal, or the lack of one, leaves unreleased: OWN009.</summary>
internal sealed class FieldCheck(TypeSource source, List<OwningMember> members)
{
    private readonly Disposal _disposal = new(source);

    public static IEnumerable<Diagnostic> Run(TypeSource source, IEnumerable<OwningMember> all)
    {
        var members = all.Where(member => member.Shape?.Has(ShapeKind.Query) == false || member.Type.IsAutoDisposed())
            .ToList();
        return members.Count == 0 ? [] : members.Select(new FieldCheck(source, members).Check).OfType<Diagnostic>();
    }

    private Diagnostic? Check(OwningMember member)
    {
        var skipping = _disposal.WaysThatSkip(member);
        var (method, exit) = _disposal.Ways
            .Where(_ => skipping.Count == 0)
            .Select(way => (way, Exit: SkipIn(way, member.Symbol)))
            .FirstOrDefault(found => found.Exit is not null);
        if ((IsReleased(member) && exit is null) || _disposal.IsLeftToOthers(member))
        {
            return null;
        }

        var origin = Origins.Of(member, source);
        if (!IsSurelyOwning(member, origin))
        {
            return null;
        }

        if (exit is not null)
        {
            return UnreleasedField.Skipped(member, method, exit);
        }

        var mend = new FieldMends(member, source, _disposal).For(origin, skipping);
        return _disposal.HasDispose
            ? UnreleasedField.NotIn(member, skipping, mend)
            : UnreleasedField.NoDispose(member, mend);
    }

    /// <summary>The <c>return</c> that skips the release, or the <c>if</c> that it is under.</summary>
    private static StatementSyntax? SkipIn(IMethodSymbol way, ISymbol member)
    {
        var test = way.Summary() is { IsPartial: false } summary
            ? Invariants.Of(member).SkipOf(member, summary)?.Site
            : null;
        var choice = test as CatchClauseSyntax ?? (SyntaxNode?)test?.FirstAncestorOrSelf<StatementSyntax>();
        return choice?.OwnNodes().OfType<ReturnStatementSyntax>().FirstOrDefault()
            ?? (StatementSyntax?)(choice as IfStatementSyntax);
    }

    private bool IsReleased(OwningMember member) =>
        _disposal.Ways.Count > 0 && _disposal.WaysThatSkip(member).Count == 0;

    /// <summary>False for a member that is commonly filled with what belongs to someone else.</summary>
    private bool IsSurelyOwning(OwningMember member, Origin origin)
    {
        if (member.Symbol is IPropertySymbol property && property.RecordParameter() is { } parameter)
        {
            return parameter.IsMarkedTakesOwnership();
        }

        // Of two collections with the same owners in them, one has to be emptied.
        if (origin.HasAny(Origin.Listed) && !origin.HasAny(Origin.Made)
            && (member.Shape?.Kind != ShapeKind.Collection || members.Any(IsReleased)))
        {
            return false;
        }

        var isOwn = origin.HasAny(Origin.Own) && !origin.HasAny(Origin.Borrowed);
        return member.Type.IsHandle() || member.Symbol is IParameterSymbol || member.Shape switch
        {
            null => isOwn && !origin.HasAny(Origin.Aliased),
            { Kind: ShapeKind.Lazy } => isOwn,
            { Kind: ShapeKind.Task } => isOwn
                && ((_disposal.HasDispose && member.Type.Name == "Task") || !Escapes.IsHandedOut(member, source)),
            var shape when shape.Has(ShapeKind.Channel) => origin.HasAny(Origin.Own) && !origin.HasAny(Origin.Aliased)
                && !Escapes.IsHandedOut(member, source) && !ChannelReaders.IsEmptiedByWorker(member, source),

            // The results of a queue of promises go to those who wait.
            var shape when shape.SelfAndParts().Any(part => part.Type.Name == "TaskCompletionSource") => false,

            // In a type that needs no Dispose otherwise, a collection or a slot may be one that its consumers empty.
            _ => origin.HasAny(Origin.Own) && (_disposal.HasDispose || members.Any(other => other.Type.IsHandle())),
        };
    }
}
