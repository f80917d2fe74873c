using System.Net;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Options;
using Ownership;
using Ownership.Hosting;

// The empty builder reads no environment variable, so none can move the server off loopback.
WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0));
builder.Configuration.AddInMemoryCollection([new("Base", "100")]);
builder.Services.AddRoutingCore().AddLeakMonitor().Configure<PriceOptions>(builder.Configuration);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Add(Json.Default));
builder.Services.AddReloadable(PriceList.OpenAsync).ReloadOnOptionsChange<PriceOptions>();
builder.Services.AddReloadable(_ => 42).ReloadEvery(TimeSpan.FromHours(1));

await using WebApplication app = builder.Build();
app.MapGet("/price/{id}", (int id, IReloadableSnapshot<PriceList> prices) => prices.Value[id]);
app.MapGet("/answer", (IReloadableSnapshot<int> answer) => answer.Value);
await app.StartAsync();

using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
Console.WriteLine(await http.GetStringAsync("/answer"));
Console.WriteLine(await http.GetStringAsync("/price/7"));

Task oldIsClosed;
using (Shared<PriceList> old = app.Services.GetRequiredService<IReloadable<PriceList>>().Load())
{
    oldIsClosed = old.ToWeak().WhenExpired();
}

builder.Configuration["Base"] = "200";
((IConfigurationRoot)builder.Configuration).Reload();
await oldIsClosed.WaitAsync(TimeSpan.FromMinutes(1));
Console.WriteLine(await http.GetStringAsync("/price/7"));
await app.StopAsync();
Console.WriteLine("stopped");

internal sealed class PriceOptions
{
    public int Base { get; set; }
}

internal sealed class PriceList(int first) : IDisposable
{
    public int this[int id] => first + id;

    public static async Task<PriceList> OpenAsync(IServiceProvider services, CancellationToken cancellationToken)
    {
        await Task.Yield();
        return new PriceList(services.GetRequiredService<IOptionsMonitor<PriceOptions>>().CurrentValue.Base);
    }

    public void Dispose() => Console.WriteLine($"closed {first}");
}

[JsonSerializable(typeof(int))]
internal sealed partial class Json : JsonSerializerContext;
