using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Ownership;
using Ownership.Hosting;

namespace Docs.Tests.Snippets;

public sealed class HostingSnippets : OnDisk
{
    [Fact]
    public async Task Readme_TheOptionsNameAnotherFile_ServesItAndClosesTheOld()
    {
        string oldPath = Write("old", [10, 11]);
        string newPath = Write("new", [20, 21]);
        WebApplicationBuilder builder = NewBuilder(oldPath);

        // A program builds its app between the two lines. So they run twice here, each time with one stand-in.
        await using WebApplication standIn = NewBuilder(oldPath).Build();
        TwoLines(builder, standIn);
        await using WebApplication app = builder.Build();
        TwoLines(NewBuilder(oldPath), app);
        await app.StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Equal("11", await http.GetStringAsync($"{app.Urls.Single()}/price/1"));
        Task oldIsClosed = WhenCurrentIsReleased(app.Services);

        builder.Configuration["Path"] = newPath;
        ((IConfigurationRoot)builder.Configuration).Reload();

        await oldIsClosed;
        Assert.Equal("21", await http.GetStringAsync($"{app.Urls.Single()}/price/1"));
        AssertClosed(oldPath);
        await app.StopAsync();
        AssertClosed(newPath);

        static void TwoLines(WebApplicationBuilder builder, WebApplication app)
        {
            // begin-snippet: readme-hosting
            builder.Services.AddReloadable(PriceList.OpenAsync).ReloadOnOptionsChange<PriceOptions>();
            app.MapGet("/price/{id}", (int id, IReloadableSnapshot<PriceList> prices) => prices.Value[id]);
            // end-snippet
        }
    }

    [Fact]
    public async Task Triggers_TheFileChanges_Reloads()
    {
        WebApplicationBuilder builder = NewBuilder(Write("prices.bin", [10]));

        // begin-snippet: hosting-triggers
        builder.Services.AddReloadable(PriceList.OpenAsync)
            .ReloadOn(_ => builder.Environment.ContentRootFileProvider.Watch("prices.bin"))
            .ReloadEvery(TimeSpan.FromHours(1));
        // end-snippet

        await using WebApplication app = builder.Build();
        await app.StartAsync();
        Task oldIsClosed = WhenCurrentIsReleased(app.Services);
        File.Move(Write("draft", [20]), Path.Combine(Folder, "prices.bin"), overwrite: true);

        await oldIsClosed;
        Assert.Equal(20, new Till(app.Services.GetRequiredService<IReloadable<PriceList>>()).PriceOf(0));
        await app.StopAsync();
    }

    [Fact]
    public async Task Unchanged_OnlyAnotherSettingChanges_KeepsTheVersionUntilItsOwnDo()
    {
        WebApplicationBuilder builder = NewBuilder(Write("old", [10]));
        builder.Services.AddReloadable(PriceList.RefreshAsync).ReloadOnOptionsChange<PriceOptions>();
        await using WebApplication app = builder.Build();
        await app.StartAsync();
        IReloadable<PriceList> prices = app.Services.GetRequiredService<IReloadable<PriceList>>();

        Assert.Equal((1, 10), await ChangeAsync("Logging:LogLevel:Default", "Debug"));
        Assert.Equal((2, 20), await ChangeAsync("Path", Write("new", [20])));
        await app.StopAsync();

        async Task<(long Version, int Price)> ChangeAsync(string key, string value)
        {
            builder.Configuration[key] = value;
            ((IConfigurationRoot)builder.Configuration).Reload();
            await prices.ReloadAsync();
            return (prices.Version, new Till(prices).PriceOf(0));
        }
    }

    [Fact]
    public async Task After_TheSourceReloads_IsMadeAgainAndLetsTheOldSourceGo()
    {
        WebApplicationBuilder builder = NewBuilder(Write("old", [10]));
        builder.Services.AddReloadable(PriceList.OpenAsync);

        // begin-snippet: hosting-after
        builder.Services
            .AddReloadable(services => new Catalog(services.GetRequiredService<IReloadableSnapshot<PriceList>>().Value))
            .ReloadAfter<PriceList>();
        // end-snippet

        await using WebApplication app = builder.Build();
        await app.StartAsync();
        Task oldIsClosed = WhenCurrentIsReleased(app.Services);
        builder.Configuration["Path"] = Write("new", [20]);
        await app.Services.GetRequiredService<IReloadable<PriceList>>().ReloadAsync();

        await oldIsClosed;
        await using (Shared<Catalog> catalog = app.Services.GetRequiredService<IReloadable<Catalog>>().Load())
        {
            Assert.Equal(20, catalog.Value.Prices[0]);
        }

        await app.StopAsync();
    }

    [Fact]
    public async Task Singleton_AReloadComesDuringItsWork_FinishesOnOneVersion()
    {
        WebApplicationBuilder builder = NewBuilder(Write("old", [10, 11]));
        builder.Services.AddReloadable(PriceList.OpenAsync);
        await using WebApplication app = builder.Build();
        await app.StartAsync();
        IReloadable<PriceList> prices = app.Services.GetRequiredService<IReloadable<PriceList>>();

        Assert.Equal(10 + 11, await new Till(prices).TotalAsync(ScanAsync()));

        Assert.Equal(21, new Till(prices).PriceOf(1));
        await app.StopAsync();

        async IAsyncEnumerable<int> ScanAsync()
        {
            yield return 0;
            builder.Configuration["Path"] = Write("new", [20, 21]);
            ((IConfigurationRoot)builder.Configuration).Reload();
            await prices.ReloadAsync();
            yield return 1;
        }
    }

    private static Task WhenCurrentIsReleased(IServiceProvider services)
    {
        using Shared<PriceList> current = services.GetRequiredService<IReloadable<PriceList>>().Load();
        return current.ToWeak().WhenExpired().WaitAsync(Patience);
    }

    private WebApplicationBuilder NewBuilder(string path)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = Folder });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port: 0));
        builder.Configuration.AddInMemoryCollection([new("Path", path)]);
        builder.Services.AddRoutingCore().Configure<PriceOptions>(builder.Configuration);
        return builder;
    }

    private sealed record Catalog(PriceList Prices);

    private sealed record PriceOptions
    {
        public string Path { get; set; } = "";
    }

    /// <summary>A file with one byte for each price.</summary>
    private sealed class PriceList(FileStream file, [TakesOwnership] DisposeScope resources) : IDisposable
    {
        public required PriceOptions Options { get; init; }

        public int this[int id]
        {
            get
            {
                Span<byte> price = [0];
                RandomAccess.Read(file.SafeFileHandle, price, id);
                return price[0];
            }
        }

        // begin-snippet: hosting-factory
        public static async Task<PriceList> OpenAsync(IServiceProvider services, CancellationToken cancellationToken)
        {
            PriceOptions options = services.GetRequiredService<IOptionsSnapshot<PriceOptions>>().Value;
            using var cleanup = new DisposeScope();
            FileStream file = cleanup.Add(Open(options.Path));
            await CheckAsync(file, cancellationToken); // If this throws, the file is closed and the old version stays.
            return new PriceList(file, cleanup.Move()) { Options = options };
        }
        // end-snippet

        // begin-snippet: hosting-unchanged
        public static async Task<PriceList> RefreshAsync(IServiceProvider services, CancellationToken cancellationToken)
        {
            PriceOptions options = services.GetRequiredService<IOptionsSnapshot<PriceOptions>>().Value;
            var before = services.GetRequiredService<IReloadableSnapshot<PriceList>>(); // At first its Version is 0.
            return before.Version > 0 && before.Value.Options == options // PriceOptions is a record.
                ? before.Value
                : await OpenAsync(services, cancellationToken);
        }
        // end-snippet

        public void Dispose() => resources.Dispose();

        // Lets the file be replaced while it is open, also on Windows.
        private static FileStream Open(string path) =>
            File.Open(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

        private static Task CheckAsync(FileStream file, CancellationToken cancellationToken) =>
            file.ReadExactlyAsync(new byte[1], cancellationToken).AsTask();
    }

    // begin-snippet: hosting-singleton
    private sealed class Till(IReloadable<PriceList> prices)
    {
        public int PriceOf(int id)
        {
            using Lease<PriceList> list = prices.Lease(); // cheapest, where there is no await
            return list.Value[id];
        }

        public async Task<int> TotalAsync(IAsyncEnumerable<int> basket)
        {
            await using Shared<PriceList> list = prices.Load(); // one version across the awaits
            int total = 0;
            await foreach (int id in basket)
            {
                total += list.Value[id];
            }

            return total;
        }
    }
    // end-snippet
}
