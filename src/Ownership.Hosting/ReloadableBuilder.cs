using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;
using Ownership.Hosting.Internal;

namespace Ownership.Hosting;

/// <summary>Says when a reloadable value is loaded again. Triggers add up, and begin with the first load.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed class ReloadableBuilder<T>
    where T : notnull
{
    private readonly IServiceCollection _services;

    internal ReloadableBuilder(IServiceCollection services) => _services = services;

    /// <summary>Reloads when options of this type, under any name, are made again.</summary>
    /// <remarks>
    /// That is at each reload of the configuration that they are bound to, whichever setting changed. The factory reads
    /// them through <c>IOptionsMonitor</c> or <c>IOptionsSnapshot</c>. An <c>IOptions</c> keeps its first value.
    /// </remarks>
    /// <typeparam name="TOptions">The type of the options.</typeparam>
    /// <returns>This builder.</returns>
    public ReloadableBuilder<T> ReloadOnOptionsChange<
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] TOptions>()
        where TOptions : class
    {
        _services.AddOptions();

        // Through the monitor and not its tokens, because the monitor calls only once it has dropped the old options.
        return Add(typeof(IOptionsMonitor<TOptions>), triggers => triggers.KeepUntilStop(
            triggers.Root.GetRequiredService<IOptionsMonitor<TOptions>>().OnChange((_, _) => triggers.Reload())));
    }

    /// <summary>Reloads when a change token fires. One that has no active callbacks is polled each second.</summary>
    /// <remarks>
    /// The load does not wait for the token's other listeners. After the configuration's own token, an
    /// <c>IOptionsMonitor</c> may still give the old options, so read an <c>IOptionsSnapshot</c>.
    /// </remarks>
    /// <param name="watch">
    /// Gets the root provider, and gives the token for the next change. It is called before the first load, and again
    /// before each load that follows a change.
    /// </param>
    /// <returns>This builder.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="watch"/> is null.</exception>
    public ReloadableBuilder<T> ReloadOn(Func<IServiceProvider, IChangeToken> watch)
    {
        ArgumentNullException.ThrowIfNull(watch);
        return Add(watch, triggers => new TokenWatch(watch, triggers).Start());
    }

    /// <summary>Reloads on a timer, from the container's <see cref="TimeProvider"/> if it has one.</summary>
    /// <param name="period">The time between ticks, from 1 millisecond to 49 days.</param>
    /// <returns>This builder.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="period"/> is outside that range.</exception>
    public ReloadableBuilder<T> ReloadEvery(TimeSpan period)
    {
        // What a timer can do. Below a millisecond it would tick only once.
        ArgumentOutOfRangeException.ThrowIfLessThan(period, TimeSpan.FromMilliseconds(1));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(period, TimeSpan.FromMilliseconds(uint.MaxValue - 1));
        return Add(period, triggers =>
            triggers.KeepUntilStop(triggers.Time.CreateTimer(_ => triggers.Reload(), null, period, period)));
    }

    /// <summary>Reloads when another reloadable type has a newer version than the last load began with.</summary>
    /// <remarks>
    /// The first load waits for the source's. It fails with an <see cref="InvalidOperationException"/>, and so does the
    /// host's start, if the source was not added with <c>AddReloadable</c>, or if types follow each other in a cycle.
    /// </remarks>
    /// <typeparam name="TSource">
    /// The type that this one is made from. The factory reads it through <see cref="IReloadableSnapshot{T}"/>.
    /// </typeparam>
    /// <returns>This builder.</returns>
    public ReloadableBuilder<T> ReloadAfter<TSource>()
        where TSource : notnull =>
        Add(typeof(Reloadable<TSource>), triggers => triggers.Sources.Add(
            triggers.Root.GetService<Reloadable<TSource>>() ?? throw new InvalidOperationException(
                $"{typeof(T)} has ReloadAfter<{typeof(TSource)}>(), but that type is not registered as reloadable. " +
                $"Add it with AddReloadable<{typeof(TSource)}>.")));

    private ReloadableBuilder<T> Add(object key, Action<TriggerSet> start)
    {
        _services.AddSingleton(new Trigger<T>(key, start));
        return this;
    }
}
