namespace Ownership.Internal;

/// <summary>Makes a value that keeps its parent, for <see cref="Shared{T}.Derive"/>.</summary>
internal static class Derivation
{
    // Looking further would make a long line of derived values quadratic. An audit sees the rest.
    private const int AncestorsChecked = 8;

    public static Shared<TChild> Create<T, TChild>(Shared<T> lender, Func<T, TChild> create)
        where T : notnull
        where TChild : notnull
    {
        Shared<T> parent = lender.Clone();
        try
        {
            TChild child = Throw.IfReturnedNull(create(parent.Value), nameof(create));
            object? resource = Release.ResourceOf(child, release: null);
            if (resource is IDisposable or IAsyncDisposable && (resource == lender || IsOwnedThrough(parent, resource)))
            {
                throw new InvalidOperationException(
                    "The 'create' callback returned the parent, which would be released twice. Return a new object, " +
                    "or call Project.");
            }

            return new Shared<TChild>(child, new DerivedRelease<T>(resource, parent));
        }
        catch
        {
            parent.Dispose();
            throw;
        }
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
