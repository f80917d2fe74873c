using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Ownership.Hosting.Tests;

public sealed class WebTests : HostTest
{
    [Fact]
    public async Task Get_SeveralRequests_ShareTheValueUntilAReload()
    {
        AddModel();
        using HttpClient http =
            await StartServerAsync(app => app.MapGet("/", (IReloadableSnapshot<Model> model) => model.Value.Id));

        Assert.Equal(("1", "1"), (await http.GetStringAsync("/"), await http.GetStringAsync("/")));
        await Reloadable.ReloadAsync().Soon();

        Assert.Equal("2", await http.GetStringAsync("/"));
        await Models[1].Released;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Get_StillStreamingAcrossAReloadAndAStop_FinishesOnTheOldVersion(bool stopsConcurrently)
    {
        Services.Configure<HostOptions>(host => host.ServicesStopConcurrently = stopsConcurrently);
        AddModel();
        using HttpClient http = await StartServerAsync(MapStream);
        using HttpResponseMessage response = await http.GetAsync("/", HttpCompletionOption.ResponseHeadersRead);

        await Reloadable.ReloadAsync().Soon();
        Task stop = Host.StopAsync();
        Assert.Equal(0, Models[1].Releases);
        Gate.Open();

        Assert.Equal("from 1, still 1, and 2 is there to read", await response.Content.ReadAsStringAsync());
        await stop.Soon();
        Models.AssertAllReleasedOnce();
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task Get_TheHandlerThrows_LetsGoOfItsVersion()
    {
        AddModel();
        using HttpClient http = await StartServerAsync(
            app => app.MapGet("/", int (IReloadableSnapshot<Model> model) => throw new IOException()));

        await Assert.ThrowsAsync<HttpRequestException>(() => http.GetStringAsync("/"));
        await Reloadable.ReloadAsync().Soon();

        await Models[1].Released;
    }

    [Fact]
    public async Task Stop_ARequestAwaitsAReloadThatHangs_DoesNotHoldUpTheServer()
    {
        AddModelGatedAt(2);
        using HttpClient http = await StartServerAsync(app => app.MapGet("/", async (IReloadable<Model> model) =>
            await Record.ExceptionAsync(() => model.ReloadAsync()) is OperationCanceledException));
        Task<string> wasCancelled = http.GetStringAsync("/");
        await Gate.Reached;

        Task stop = Host.StopAsync();

        Assert.Equal("true", await wasCancelled);
        Gate.Open();
        await stop.Soon();
    }

    /// <summary>Starts Kestrel on a free port of loopback, and gives a client for it.</summary>
    private async Task<HttpClient> StartServerAsync(Action<WebApplication> map)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0));
        builder.Services.AddRoutingCore();
        Configure(builder);
        WebApplication app = builder.Build();
        Host = app;
        map(app);
        await app.StartAsync().Soon();
        return new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
    }

    private void MapStream(WebApplication app) => app.MapGet("/", (IReloadableSnapshot<Model> snapshot) =>
    {
        // The body is written after this handler has returned.
        Model model = snapshot.Value;
        return Results.Stream(async body =>
        {
            await using var writer = new StreamWriter(body);
            await writer.WriteAsync($"from {model.Id}");
            await writer.FlushAsync();
            await Gate.PassAsync();
            await writer.WriteAsync($", still {model.Id}, and {Read(Reloadable)} is there to read");
        });
    });
}
