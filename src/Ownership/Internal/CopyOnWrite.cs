namespace Ownership.Internal;

/// <summary>The workings of <see cref="Shared.MakeExclusive{T}(ref Shared{T}, Func{T, T})"/>.</summary>
internal static class CopyOnWrite
{
    /// <summary>Without <paramref name="bindRelease"/>, a copy is released as the original is.</summary>
    public static T MakeExclusive<T>(ref Shared<T> slot, Func<T, T> copy, Func<T, ReleaseAction>? bindRelease)
        where T : notnull
    {
        Throw.IfNull(slot);
        Throw.IfNull(copy);
        Shared<T> old = slot;
        if (old.TryRenewCount())
        {
            return old.Value;
        }

        ITarget<T> target = old.TakeShare();
        try
        {
            T original = target.Value;
            T value = Throw.IfReturnedNull(copy(original), nameof(copy));
            var inherited = target.IsProjection ? null : target.Block.CustomRelease as ReleaseAction;
            if (ReferenceEquals(value, original) &&
                (value is IDisposable or IAsyncDisposable || bindRelease is not null ||
                    inherited is { HasUserAction: true }))
            {
                throw new InvalidOperationException(
                    "The 'copy' callback returned the original, which would be released twice. Return a new object.");
            }

            slot = Adopt(value, bindRelease?.Invoke(value) ?? inherited?.For(value));
            old.Dispose();
            return value;
        }
        finally
        {
            target.Block.DropShare();
        }
    }

    private static Shared<T> Adopt<T>(T copy, ReleaseAction? release)
        where T : notnull
    {
        try
        {
            return new Shared<T>(copy, release);
        }
        catch
        {
            // A copy is refused when it has an owner already, so it is not ours to release.
            (release as DerivedRelease)?.LetParentGo();
            throw;
        }
    }
}
