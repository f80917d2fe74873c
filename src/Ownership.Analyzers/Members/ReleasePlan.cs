namespace Ownership.Analyzers.Members;

/// <summary>
/// Decides what <c>[AutoDispose]</c> releases, for the generator and for the rule that reports the rest. Owners,
/// collections and tuples always are. Anything else is released only where no other code can count on keeping it.
/// </summary>
internal static class ReleasePlan
{
    public static bool IsAlwaysReleased(this ShapeKind kind) =>
        kind is ShapeKind.Owner or ShapeKind.Collection or ShapeKind.Tuple;

    public static Obstacle ObstacleTo(OwningMember member, Shape shape, TypeSource source)
    {
        var parts = shape.SelfAndParts().Where(part => !part.Kind.IsAlwaysReleased()).ToList();
        if (parts.Count == 0)
        {
            return Obstacle.None;
        }

        if (parts.Select(ObstacleIn).FirstOrDefault(each => each != Obstacle.None) is var inType and not Obstacle.None)
        {
            return inType;
        }

        var origin = Origins.Of(member, source);
        if (origin.HasAny(Origin.Borrowed | Origin.Unknown | Origin.Listed) || IsSetFromOutside(member.Symbol))
        {
            return Obstacle.NotOwned;
        }

        var isTaken = parts.Any(part => part.Kind != ShapeKind.Wrapper)
            && (origin.HasAny(Origin.Aliased) || Escapes.IsHandedOut(member, source));
        return shape.Has(ShapeKind.Channel) && (isTaken || ChannelReaders.HasWorker(member, source)) ? Obstacle.Read
            : isTaken ? Obstacle.HandedOut
            : Obstacle.None;
    }

    public static bool IsSetFromOutside(ISymbol member) => member switch
    {
        IFieldSymbol field => !field.IsReadOnly && field.DeclaredAccessibility != Accessibility.Private,
        IPropertySymbol property =>
            property.SetMethod is { DeclaredAccessibility: not Accessibility.Private }
            && property.RecordParameter() is null,
        _ => false,
    };

    private static Obstacle ObstacleIn(Shape part) => part switch
    {
        { Kind: ShapeKind.Query } => Obstacle.Query,
        { Kind: ShapeKind.Task, Type.Name: "ValueTask" } => Obstacle.ValueTask,
        { Kind: ShapeKind.Task, Type.Name: not "Task" } => Obstacle.Promise,
        { Kind: ShapeKind.Task, Inner.Kind: not ShapeKind.Owner } => Obstacle.NestedResult,
        _ => Obstacle.None,
    };
}
