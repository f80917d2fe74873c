using Docs.Tests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Ownership.Diagnostics;
using Xunit;

namespace Docs.AuditedSuites;

public sealed class XunitSuite(FixtureThread worker) : XunitAudited, IClassFixture<FixtureThread>
{
    [Fact]
    public Task Tidy() => Work.TidyAsync();

    [Fact]
    public void LeaksInTest() => Work.Leak();

    [Fact]
    public Task LeaksOnFixtureThread() => worker.RunAsync(Work.Leak);

    [Fact]
    public Task TidyInRequest() => RequestAsync(_ => Work.TidyAsync());

    [Fact]
    public Task LeaksInRequest() => RequestAsync(_ =>
    {
        Work.Leak();
        return Task.CompletedTask;
    });

    private static async Task RequestAsync(Microsoft.AspNetCore.Http.RequestDelegate handle)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using WebApplication server = builder.Build();
        server.Run(handle);
        await server.StartAsync();
        using (var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }))
        {
            await client.GetStringAsync(server.Urls.Single());
        }

        await server.StopAsync();
    }
}

public sealed class XunitAsyncSetUp : XunitAudited, IAsyncLifetime
{
    public async Task InitializeAsync()
    {
        await Task.Yield();
        Work.Leak();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public Task LeaksInSetUp() => Work.TidyAsync();
}

public sealed class XunitFlow : Audited
{
    [Fact]
    public Task Tidy() => Work.TidyAsync();

    [Fact]
    public Task LeaksInTest() => Task.Run(Work.Leak);
}

/// <summary>The mistake that an audit must not pass in silence.</summary>
public sealed class XunitFlowStartedAsync : IAsyncLifetime
{
    private OwnershipAudit _audit = null!;

    public async Task InitializeAsync()
    {
        await Task.Yield();
        _audit = OwnershipAudit.Start();
    }

    public Task DisposeAsync()
    {
        using (_audit)
        {
            _audit.AssertNoLeaks();
        }

        return Task.CompletedTask;
    }

    [Fact]
    public void IsRefused() => Work.Leak();
}
