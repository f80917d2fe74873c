using System.Diagnostics.CodeAnalysis;

namespace Ownership.Internal;

/// <summary>The whole value as another type. It keeps no copy, so a weak that holds it holds nothing.</summary>
internal sealed class CastTarget<T>(ControlBlock block) : ITarget<T>
    where T : notnull
{
    public ControlBlock Block => block;

    public bool IsProjection => false;

    public T Value => (T)block.BoxedValue!;

    /// <summary>Prefers the block itself, which handles reach by their fast path.</summary>
    public static ITarget<T> Of(ControlBlock block) => block as ITarget<T> ?? new CastTarget<T>(block);

    /// <summary>What a target shows, cast. A part, or the one box of a struct, has to be stored.</summary>
    public static ITarget<T> Of<TFrom>(ITarget<TFrom> target, T cast)
        where TFrom : notnull =>
        target.IsProjection || (target.Block.HoldsStruct && !Traits<T>.IsStruct)
            ? new ViewTarget<T>(target.Block, cast, target.IsProjection)
            : Of(target.Block);

    public bool TryRead([MaybeNullWhen(false)] out T value)
    {
        object? whole = block.BoxedValue;
        value = whole is null ? default : (T)whole;
        return whole is not null;
    }

    public ITarget<T> On(ControlBlock renewed) => new CastTarget<T>(renewed);
}
