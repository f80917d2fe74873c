using System.Net;
using System.Net.Http.Json;
using HotReload;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Ownership.Hosting;

namespace Samples.Tests;

[Collection(nameof(AuditsTheProcess))]
public sealed class PriceServerTests : IAsyncLifetime, IDisposable
{
    private readonly OwnershipAudit _audit = OwnershipAudit.StartForProcess();
    private readonly Scratch _scratch = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private WebApplication _server;

    private string DataPath => _scratch.PathOf(PriceFile.Name);

    public async Task InitializeAsync()
    {
        new PriceFile(Version: 1, [10, 11, 12]).Write(DataPath);
        _server = PriceServer.Build(_scratch.Root);
        await _server.StartAsync();
        _http.BaseAddress = new Uri(_server.Urls.Single());
    }

    public async Task DisposeAsync()
    {
        await using (_server)
        {
            await _server.StopAsync();
            MappingCount mappings = _server.Services.GetRequiredService<MappingCount>();
            Assert.Equal(mappings.Opened, mappings.Closed);
            Assert.NotEqual(true, _scratch.IsAnyFileInUse());
            _audit.AssertNoLeaks();
        }
    }

    public void Dispose()
    {
        _audit.Dispose();
        _http.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("price/2", HttpStatusCode.OK)]
    [InlineData("price/3", HttpStatusCode.NotFound)]
    [InlineData("price/-1", HttpStatusCode.NotFound)]
    [InlineData("price/seven", HttpStatusCode.BadRequest)]
    [InlineData("basket", HttpStatusCode.OK)]
    [InlineData("basket?item=1&item=2147483647", HttpStatusCode.NotFound)]
    public async Task Get_AtTheEdges_AnswersAndKeepsNothing(string path, HttpStatusCode expected)
    {
        using HttpResponseMessage response = await _http.GetAsync(path);

        Assert.Equal(expected, response.StatusCode);
    }

    [Fact]
    public async Task Get_TheFileIsOverwrittenInPlace_ServesTheNewPricesAndLeavesAReaderTheOld()
    {
        using Shared<PriceList> old = _server.Services.GetRequiredService<IReloadable<PriceList>>().Load();

        await File.WriteAllTextAsync(DataPath, "version 1\r\n99\r\nend of version 1");

        using var patience = new CancellationTokenSource(Audited.Patience);
        while (await FirstPriceAsync() != 99)
        {
            await Task.Delay(1, patience.Token);
        }

        Assert.Equal((10, 12), (old.Value.Find(0), old.Value.Find(2)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("version 2\n20\n21\n2")]
    [InlineData("version 2\nend of version 2")]
    [InlineData("version 2\n20\nend of version 1")]
    [InlineData("version 2\ntwenty\nend of version 2")]
    [InlineData("version two\n20\nend of version two")]
    [InlineData("2\n20\nend of 2")]
    [InlineData(null)]
    public async Task Reload_TheFileIsNotWholeOrIsGone_FailsAndTheOldPricesStay(string? text)
    {
        File.Delete(DataPath);
        await (text is null ? Task.CompletedTask : File.WriteAllTextAsync(DataPath, text));

        Task reload = _server.Services.GetRequiredService<IReloadable<PriceList>>().ReloadAsync();

        await Assert.ThrowsAsync(
            text is null ? typeof(FileNotFoundException) : typeof(InvalidDataException), () => reload);
        Assert.Equal(10, await FirstPriceAsync());
    }

    private async Task<int> FirstPriceAsync() => (await _http.GetFromJsonAsync<Quote>("price/0")).Prices[0];
}
