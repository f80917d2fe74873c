using Ownership.Internal;

namespace Ownership.Channels.Internal;

/// <summary>Disposes the items that no receiver will get.</summary>
internal static class Discard
{
    /// <summary>
    /// For a send, which must report what became of its own item. If it threw a release's exception, a delivered item
    /// would look lost and a cancellation would look like a fault.
    /// </summary>
    public static void Quietly<T>(T item)
        where T : IDisposable
    {
        try
        {
            item.Dispose();
        }
        catch (Exception failure)
        {
            Unobserved.Report(failure);
        }
    }

    /// <inheritdoc cref="Quietly"/>
    public static ValueTask QuietlyAsync<T>(T item)
        where T : IDisposable
    {
        if (item is not IAsyncDisposable)
        {
            Quietly(item);
            return default;
        }

        try
        {
            ValueTask release = ((IAsyncDisposable)item).DisposeAsync();
            if (!release.IsCompleted)
            {
                return AwaitQuietly(release);
            }

            release.GetAwaiter().GetResult();
        }
        catch (Exception failure)
        {
            Unobserved.Report(failure);
        }

        return default;
    }

    /// <summary>Through <see cref="Release"/>, which bounds the stack when channels hold channels.</summary>
    public static void All<T>(List<T>? items)
    {
        Failures failures = default;
        for (int i = 0; i < items?.Count; i++)
        {
            try
            {
                Release.Run(items[i]);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }

        failures.ThrowIfAny();
    }

    /// <inheritdoc cref="All"/>
    public static async ValueTask AllAsync<T>(List<T>? items)
    {
        Failures failures = default;
        for (int i = 0; i < items?.Count; i++)
        {
            try
            {
                await Release.RunAsync(items[i]).ConfigureAwait(false);
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }

        failures.ThrowIfAny();
    }

    private static async ValueTask AwaitQuietly(ValueTask release)
    {
        try
        {
            await release.ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            Unobserved.Report(failure);
        }
    }
}
