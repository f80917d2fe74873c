using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Ownership.Diagnostics;
using Ownership.Hosting;
using Ownership.Hosting.Internal;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds reloadable values and the leak monitor to a container.</summary>
public static class OwnershipServiceCollectionExtensions
{
    /// <summary>
    /// Adds <see cref="IReloadable{T}"/> and <see cref="IReloadableSnapshot{T}"/>, but not <typeparamref name="T"/>
    /// itself, which the container would dispose behind its owner's back.
    /// </summary>
    /// <remarks>
    /// A host makes the first load before it starts its other services, and waits for every version's release when
    /// it stops. If the type is added twice, the first factory is used, with the triggers of both.
    /// </remarks>
    /// <typeparam name="T">The type of the value.</typeparam>
    /// <param name="services">The container's services.</param>
    /// <param name="create">
    /// Makes a version, on a thread-pool thread. Its provider is a scope that lasts until that version has been
    /// released. Its token, if it takes one, is cancelled when the host stops.
    /// </param>
    /// <returns>A builder that says when to reload.</returns>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    /// <exception cref="ArgumentException"><typeparamref name="T"/> is a task or a value task.</exception>
    public static ReloadableBuilder<T> AddReloadable<T>(
        this IServiceCollection services, Func<IServiceProvider, CancellationToken, Task<T>> create)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(create);
        if (TaskTypes.Contains(typeof(T)))
        {
            throw new ArgumentException(TaskTypes.Refusal(typeof(T)), nameof(create));
        }

        if (!services.Any(service => service.ServiceType == typeof(Reloadable<T>)))
        {
            services.AddSingleton(provider => new Reloadable<T>(provider, create));
            services.AddSingleton<IHostedValue>(Resolve<T>);
            services.AddSingleton<DisposedFirst<T>>();
        }

        services.TryAddSingleton<IReloadable<T>>(Resolve<T>);
        services.TryAddScoped<IReloadableSnapshot<T>, Snapshot<T>>();
        services.TryAddSingleton<AdoptedValues>();
        services.TryAddFirst<ReloadableLifecycle>();
        return new ReloadableBuilder<T>(services);
    }

    /// <inheritdoc cref="AddReloadable{T}(IServiceCollection, Func{IServiceProvider, CancellationToken, Task{T}})"/>
    public static ReloadableBuilder<T> AddReloadable<T>(
        this IServiceCollection services, Func<IServiceProvider, Task<T>> create)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(create);
        return services.AddReloadable((provider, _) => create(provider));
    }

    /// <inheritdoc cref="AddReloadable{T}(IServiceCollection, Func{IServiceProvider, CancellationToken, Task{T}})"/>
    public static ReloadableBuilder<T> AddReloadable<T>(
        this IServiceCollection services, Func<IServiceProvider, T> create)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(create);
        return services.AddReloadable((provider, _) => Task.FromResult(create(provider)));
    }

    /// <summary>Turns on the <see cref="LeakMonitor"/> while the host runs, and logs each leak as a warning.</summary>
    /// <remarks>The monitor and its rate belong to the whole process. A second call changes nothing.</remarks>
    /// <param name="services">The container's services.</param>
    /// <param name="sampleOneIn">On average, one handle in this many is followed. 1 follows all.</param>
    /// <returns><paramref name="services"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="services"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="sampleOneIn"/> is less than 1.</exception>
    public static IServiceCollection AddLeakMonitor(this IServiceCollection services, int sampleOneIn = 128)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentOutOfRangeException.ThrowIfLessThan(sampleOneIn, 1);
        services.TryAddSingleton(new LeakLogger.Rate(sampleOneIn));
        services.TryAddFirst<LeakLogger>();
        return services;
    }

    private static Reloadable<T> Resolve<T>(IServiceProvider provider)
        where T : notnull => provider.GetRequiredService<Reloadable<T>>();

    // A host starts its services in the order of the collection, and stops them in reverse.
    private static void TryAddFirst<
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] TService>(
        this IServiceCollection services)
        where TService : class, IHostedService
    {
        // On .NET 8, reading ImplementationType of a keyed service throws.
        if (!services.Any(service => !service.IsKeyedService && service.ImplementationType == typeof(TService)))
        {
            services.Insert(0, ServiceDescriptor.Singleton<IHostedService, TService>());
        }
    }
}
