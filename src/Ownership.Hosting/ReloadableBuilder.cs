using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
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

    /// <summary>Reloads when options of this type change, under any name.</summary>
    /// <remarks>
    /// The factory reads them through <c>IOptionsMonitor</c> or <c>IOptionsSnapshot</c>. An <c>IOptions</c> keeps its
    /// first value for good.
    /// </remarks>
    /// <typeparam name="TOptions">The type of the options.</typeparam>
    /// <returns>This builder.</returns>
    public ReloadableBuilder<T> ReloadOnOptionsChange<
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] TOptions>()
        where TOptions : class
    {
        _services.AddOptions();
        return Add(new OptionsTrigger<TOptions>());
    }

    /// <summary>Reloads when a change token fires. One that has no active callbacks is polled each second.</summary>
    /// <param name="watch">
    /// Gets the root provider, and gives the token for the next change. It is called before the first load, and again
    /// before each load that follows a change.
    /// </param>
    /// <returns>This builder.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="watch"/> is null.</exception>
    public ReloadableBuilder<T> ReloadOn(Func<IServiceProvider, IChangeToken> watch)
    {
        ArgumentNullException.ThrowIfNull(watch);
        return Add(new TokenTrigger(watch));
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
        return Add(new PeriodTrigger(period));
    }

    private ReloadableBuilder<T> Add(Trigger trigger)
    {
        _services.AddSingleton(new TriggerOf<T>(trigger));
        return this;
    }
}
