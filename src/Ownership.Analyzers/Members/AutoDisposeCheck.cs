namespace Ownership.Analyzers.Members;

/// <summary>Reports where the generated disposal of a class does too little or too much: OWN030 to OWN032.</summary>
internal sealed class AutoDisposeCheck(TypeSource source, SyntaxNode generated)
{
    private readonly Disposal _disposal = new(source);

    /// <summary>Nothing is reported for a class that the generator has refused.</summary>
    public static IEnumerable<Diagnostic> Run(TypeSource source, IEnumerable<OwningMember> members)
    {
        if (source.Type.DeclaringSyntaxReferences.FirstOrDefault(TypeSource.IsFromGenerator) is not { } part)
        {
            return [];
        }

        var check = new AutoDisposeCheck(source, part.GetSyntax());
        return members.Select(check.Check)
            .Concat(source.Type.GetMembers().OfType<IMethodSymbol>().Select(check.Check))
            .Append(check.CheckBase())
            .OfType<Diagnostic>();
    }

    // A base class that holds handles by name is reported itself; a list or a generic one cannot be.
    private Diagnostic? CheckBase() =>
        source.Type.BaseType is { } parent
        && parent.Involves()
        && !parent.IsDisposable()
        && (Shape.Of(parent) is not null || parent.HidesHandle())
        && !_disposal.Named("Dispose").Concat(_disposal.Named("DisposeAll")).Any()
            ? SkippedMember.InBaseOf(source.Type)
            : null;

    private Diagnostic? Check(IMethodSymbol declared) => (declared.PartialImplementationPart ?? declared) switch
    {
        { Name: "OnDisposing", Parameters.IsEmpty: true } method
            when method.IsAsync || method.ReturnType.Name is "Task" or "ValueTask" =>
                AsyncOnDisposing.NotAwaited(method),
        { Name: "OnDisposingAsync", DeclaredAccessibility: Accessibility.Private } method
            when !source.Named(method.Name).Any() => AsyncOnDisposing.NotCalled(method),
        _ => null,
    };

    private Diagnostic? Check(OwningMember member)
    {
        var obstacle = member.Shape is { } shape ? ObstacleTo(member, shape) : Obstacle.None;
        if (obstacle == Obstacle.None && member is { Shape: not null } && !member.Type.IsHandle() && IsInjected(member))
        {
            return LentMember.Of(member.Symbol);
        }

        // A member that shows some owners may hide others, as a list of pairs of a handle and a child does.
        var rest = obstacle == Obstacle.None ? member with { Shape = null } : member;
        obstacle = obstacle == Obstacle.None ? HiddenOwners.In(rest, source) : obstacle;
        return obstacle == Obstacle.None
            || _disposal.IsLeftToOthers(obstacle == Obstacle.Closed ? member : rest)
            || (obstacle == Obstacle.Read && ChannelReaders.IsEmptiedByWorker(member, source))
                ? null
                : SkippedMember.Because(member.Symbol, obstacle);
    }

    private Obstacle ObstacleTo(OwningMember member, Shape shape) => member.Type.Name switch
    {
        _ when ReleasePlan.ObstacleTo(member, shape, source) is var obstacle and not Obstacle.None => obstacle,
        _ when !generated.DescendantTokens().Any(token => token.ValueText.Contains(member.Name.Split('.').Last())) =>
            Obstacle.Generated,
        _ when member.Type.MayHideQuery() && Stores.Into(member.Symbol, source).Any(Queries.IsQuery) => Obstacle.Query,
        "BlockingCollection" when _disposal.Named(member.Name).Any(IsDisposed) => Obstacle.Closed,
        _ => Obstacle.None,
    };

    private static bool IsDisposed(SimpleNameSyntax name) => name.MemberUsed() == "Dispose";

    private bool IsInjected(OwningMember member)
    {
        var origin = Origins.Of(member, source);
        return origin.HasAny(Origin.Injected)
            || member.Symbol.GetAttributes().Any(mark => Conventions.Injecting.Contains(mark.AttributeClass?.Name))
            || (member.Shape?.Kind == ShapeKind.Owner
                && origin == Origin.None
                && ReleasePlan.IsSetFromOutside(member.Symbol));
    }
}
