using Microsoft.Extensions.DependencyInjection;

namespace Eviction;

internal static class FileServices
{
    /// <summary>The container disposes <see cref="FileCache"/> before the memory cache that it needs.</summary>
    public static IServiceCollection AddFileServices(this IServiceCollection services, int capacity) => services
        .AddMemoryCache(cache =>
        {
            cache.SizeLimit = capacity;

            // The default of 5% rounds down to nothing in a small cache, which then never makes room.
            cache.CompactionPercentage = capacity == 1 ? 1 : 0.5;
        })
        .AddSingleton<SharedCache<string, OpenFile>>(_ => new())
        .AddSingleton<FileCache>()
        .AddSingleton<Previews>();
}
