namespace Ownership.Internal;

/// <summary>Makes a value that keeps its parent, for <c>Derive</c> and <c>DeriveAsync</c>.</summary>
internal static class Derivation
{
    // Looking further would make a long line of derived values quadratic. An audit sees the rest.
    private const int AncestorsChecked = 8;

    /// <summary>Without <paramref name="bindRelease"/>, the child is released as its type says.</summary>
    public static Shared<TChild> Create<T, TChild>(
        Shared<T> lender, Func<T, TChild> create, Func<TChild, ReleaseAction>? bindRelease)
        where T : notnull
        where TChild : notnull
    {
        Throw.IfNull(create);
        Shared<T> parent = lender.Clone();
        try
        {
            TChild child = Throw.IfReturnedNull(create(parent.Value), nameof(create));
            return Adopt(child, bindRelease?.Invoke(child), lender, parent, caller: null);
        }
        catch
        {
            parent.Dispose();
            throw;
        }
    }

    public static Task<Shared<TChild>> CreateAsync<T, TChild>(Shared<T> lender, Func<T, Task<TChild>> create)
        where T : notnull
        where TChild : notnull
    {
        Throw.IfNull(create);
        return RunAsync(lender.Clone(), Tracking.RememberCaller());

        async Task<Shared<TChild>> RunAsync(Shared<T> parent, HandleTracker? caller)
        {
            try
            {
                TChild child = await Throw.IfReturnedNull(create(parent.Value), nameof(create)).ConfigureAwait(false);
                return Adopt(Throw.IfReturnedNull(child, nameof(create)), action: null, lender, parent, caller);
            }
            catch
            {
                await parent.DisposeAsync().ConfigureAwait(false);
                throw;
            }
        }
    }

    // A child is refused only when it has an owner already, so it is not ours to release.
    private static Shared<TChild> Adopt<T, TChild>(
        TChild child, ReleaseAction? action, Shared<T> lender, Shared<T> parent, HandleTracker? caller)
        where T : notnull
        where TChild : notnull
    {
        // Numbers and names may be equal by chance, as the handles of two native objects of different kinds are.
        bool isResource =
            child is IDisposable or IAsyncDisposable || (action is not null && child is not (ValueType or string));
        if (isResource && (ReferenceEquals(child, lender) || IsOwnedThrough(parent, child)))
        {
            throw new InvalidOperationException(
                "The 'create' callback returned the parent, which would be released twice. Return a new object, " +
                "or call Project.");
        }

        var release = new DerivedRelease<T>(Release.ResourceOf(child, action), parent);
        var block = new ControlBlock<TChild>(child, release, expiry: null);
        block.Adopt(child, isMove: false, caller);
        return Shared<TChild>.ForShare(block, caller);
    }

    private static bool IsOwnedThrough<T>(Shared<T> parent, object child)
        where T : notnull
    {
        ControlBlock? block = parent.RequireTarget().Block;
        for (int i = 0; i < AncestorsChecked && block is not null; i++)
        {
            if (SameResource.Comparer.Equals(child, block.BoxedValue))
            {
                return true;
            }

            block = (block.CustomRelease as DerivedRelease)?.Parent;
        }

        return SameResource.Comparer.Equals(child, parent.Value);
    }
}
