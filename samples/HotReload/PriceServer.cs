using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace HotReload;

/// <summary>The service, on a free port of 127.0.0.1.</summary>
internal static class PriceServer
{
    public static WebApplication Build(string directory, Action<IApplicationBuilder>? addMiddleware = null)
    {
        // The empty builder reads no environment variable or settings file, so none can change the address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = directory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0));
        builder.Services.AddRoutingCore().AddSingleton<MappingCount>().AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));

        // Only what goes wrong with a reload, such as a file that is not whole.
        builder.Logging.SetMinimumLevel(LogLevel.None).AddFilter("Ownership", LogLevel.Warning)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Warning);

        builder.Services.AddReloadable(PriceList.OpenAsync)
            .ReloadOn(_ => builder.Environment.ContentRootFileProvider.Watch(PriceFile.Name));

        WebApplication app = builder.Build();
        addMiddleware?.Invoke(app);
        app.MapGet("/", () => "Try /price/7 or /basket?item=7&item=8\n");
        app.MapGet("/price/{item}", GetPrice);
        app.MapGet("/basket", GetBasketAsync);
        return app;
    }

    private static IResult GetPrice(int item, IReloadableSnapshot<PriceList> list) =>
        list.Value.Find(item) is { } price ? Results.Ok(new Quote(list.Value.Version, [price])) : NoSuch(item);

    private static async Task<IResult> GetBasketAsync(int[] item, IReloadableSnapshot<PriceList> list)
    {
        int[] prices = new int[item.Length];
        for (int i = 0; i < item.Length; i++)
        {
            // Stands for a call to a stock service, during which a reload may happen.
            await Task.Yield();
            if (list.Value.Find(item[i]) is not { } price)
            {
                return NoSuch(item[i]);
            }

            prices[i] = price;
        }

        return Results.Ok(new Quote(list.Value.Version, prices));
    }

    private static IResult NoSuch(int item) => Results.NotFound($"There is no item {item}.");

    /// <summary>Leaves Ctrl+C to the caller, which stops the load before it stops the server.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
