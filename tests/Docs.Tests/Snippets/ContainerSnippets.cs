using Microsoft.Extensions.DependencyInjection;
using Ownership;
using Ownership.Hosting;

namespace Docs.Tests.Snippets;

public sealed class ContainerSnippets : Audited
{
    [Fact]
    public void ShareForEachScope_TheContainerEndsFirst_TheLastScopeReleases()
    {
        var services = new ServiceCollection();

        // begin-snippet: container-right
        services.AddKeyedSingleton("owner", (_, _) => Shared.Create(new Model()));
        services.AddScoped(provider => provider.GetRequiredKeyedService<Shared<Model>>("owner").Clone());
        // end-snippet

        using ServiceProvider container = services.BuildServiceProvider(validateScopes: true);
        Model model = UseInAScope<Shared<Model>>(container);
        using (IServiceScope last = container.CreateScope())
        {
            last.ServiceProvider.GetRequiredService<Shared<Model>>();
            container.Dispose();
            Assert.Equal(0, model.Releases);
        }

        Assert.Equal(1, model.Releases);
    }

    [Fact]
    public void WrongWays_AfterOneScope_HaveReleasedTheValueOrSpentItsOwner()
    {
        using Shared<Model> handle = Shared.Create(new Model());
        Model model = handle.Value;
        var services = new ServiceCollection();

#pragma warning disable OWN002, OWN005, OWN007 // The mistakes that the page is about.
        services.AddScoped(_ => handle.Value); // The first scope disposes the value, and the second gets a dead one.
        services.AddScoped(_ => handle);       // The first scope spends the one owner.
#pragma warning restore OWN002, OWN005, OWN007

        using ServiceProvider container = services.BuildServiceProvider();
        UseInAScope<Model>(container);
        Assert.Equal((1, true), (model.Releases, handle.IsAlive));
        UseInAScope<Shared<Model>>(container);
        Assert.False(handle.IsAlive);
    }

    [Fact]
    public async Task ForwardedSnapshot_AfterOneScope_HasReleasedTheCurrentVersion()
    {
        var services = new ServiceCollection();
        services.AddReloadable(_ => new Model());

#pragma warning disable OWN005 // The mistake that the page is about.
        services.AddScoped(provider => provider.GetRequiredService<IReloadableSnapshot<Model>>().Value);
#pragma warning restore OWN005

        await using ServiceProvider container = services.BuildServiceProvider();
        await container.GetRequiredService<IReloadable<Model>>().ReloadAsync();
        Assert.Equal(1, UseInAScope<Model>(container).Releases);
    }

    [Fact]
    public void RegisteredInstance_TheContainerEnds_IsNotDisposed()
    {
        using Shared<Model> handle = Shared.Create(new Model());

#pragma warning disable OWN002 // The page says that the caller stays the owner.
        using (ServiceProvider container = new ServiceCollection().AddSingleton(handle).BuildServiceProvider())
#pragma warning restore OWN002
        {
            UseInAScope<Shared<Model>>(container);
        }

        Assert.Equal(0, handle.Value.Releases);
    }

    private static Model UseInAScope<T>(ServiceProvider container)
        where T : notnull
    {
        using IServiceScope scope = container.CreateScope();
        object service = scope.ServiceProvider.GetRequiredService<T>();
        return service as Model ?? ((Shared<Model>)service).Value;
    }

    private sealed class Model : IDisposable
    {
        public int Releases { get; private set; }

        public void Dispose() => Releases++;
    }
}
