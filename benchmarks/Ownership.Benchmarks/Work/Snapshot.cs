using BenchmarkDotNet.Attributes;
using Microsoft.Extensions.DependencyInjection;
using Ownership.Hosting;

namespace Ownership.Benchmarks;

/// <summary>What a request pays: makes a scope, resolves one service, reads it, and disposes the scope.</summary>
public class Snapshot : Repeated
{
    private readonly ServiceProvider _container;
    private readonly IServiceScopeFactory _scopes;

    public Snapshot()
    {
        var services = new ServiceCollection();
        services.AddScoped<Resource>().AddReloadable(_ => new Resource());
        _container = services.BuildServiceProvider();
        _scopes = _container.GetRequiredService<IServiceScopeFactory>();
    }

    [GlobalSetup]
    public Task LoadAsync() => _container.GetRequiredService<IReloadable<Resource>>().ReloadAsync();

    [GlobalCleanup]
    public void Release() => _container.Dispose();

    [Benchmark(Description = "IReloadableSnapshot", OperationsPerInvoke = Times, Baseline = true)]
    public int Ours()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using IServiceScope scope = _scopes.CreateScope();
            sum += scope.ServiceProvider.GetRequiredService<IReloadableSnapshot<Resource>>().Value.Id;
        }

        return sum;
    }

    [Benchmark(Description = "A plain scoped disposable", OperationsPerInvoke = Times)]
    public int Plain()
    {
        int sum = 0;
        for (int i = 0; i < Times; i++)
        {
            using IServiceScope scope = _scopes.CreateScope();
            sum += scope.ServiceProvider.GetRequiredService<Resource>().Id;
        }

        return sum;
    }
}
