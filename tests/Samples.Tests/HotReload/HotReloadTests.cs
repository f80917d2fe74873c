using System.Net;
using HotReload;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Samples.Tests;

public sealed class HotReloadTests
{
    [Fact]
    public async Task Run_20000RequestsAcross200Reloads_NoneFailsOrMixesAndEveryMappingCloses()
    {
        int served = 0;

        Outcome outcome = await RunAsync([], (context, next) =>
        {
            Interlocked.Increment(ref served);
            return next(context);
        });

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(20_000, served);
        Assert.Contains($"Requests  {20_000:N0} answered, 0 failed, 0 mixed two versions\n", outcome.Output);
        Assert.Contains("Reloads   200,", outcome.Output);
        Assert.Matches(@"Versions  [12]\d\d seen", outcome.Output);
        Assert.EndsWith("Mappings  201 opened, 201 closed\n", outcome.Output);
    }

    [Fact]
    public async Task Run_ARequestLeaksAHandle_FailsTheAudit()
    {
        Shared<string> leaked = null;

        Task run = RunAsync(["--requests", "1"], (context, next) =>
        {
            leaked = Shared.Create("forgotten by a request");
            return next(context);
        });

        var failure = await Assert.ThrowsAsync<OwnershipLeakException>(() => run);
        Assert.Equal(typeof(string), Assert.Single(failure.Report.LiveHandles).ValueType);
        leaked.Dispose();
    }

    [Theory]
    [InlineData(500, "0 answered, 1 failed, 0 mixed")]
    [InlineData(200, "1 answered, 0 failed, 1 mixed")]
    public async Task Run_AWrongAnswer_IsCountedAndFailsTheRun(int status, string counts)
    {
        Outcome outcome = await RunAsync(["--requests", "1", "--reloads", "1"], (context, _) =>
        {
            context.Response.StatusCode = status;
            return context.Response.WriteAsJsonAsync(new Quote(Version: 2, [Publisher.PriceOf(item: 0, version: 1)]));
        });

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(counts, outcome.Output);
        Assert.EndsWith("Mappings  2 opened, 2 closed\n", outcome.Output);
    }

    [Theory]
    [InlineData("price/9999", HttpStatusCode.OK)]
    [InlineData("price/10000", HttpStatusCode.NotFound)]
    [InlineData("price/-1", HttpStatusCode.NotFound)]
    [InlineData("price/seven", HttpStatusCode.BadRequest)]
    [InlineData("basket", HttpStatusCode.OK)]
    [InlineData("basket?item=1&item=2147483647", HttpStatusCode.NotFound)]
    public async Task Get_AtTheEdges_AnswersAndKeepsNothing(string path, HttpStatusCode expected)
    {
        using var audit = OwnershipAudit.Start();
        using var scratch = new Scratch();
        using var store = new PriceStore();
        new Publisher(scratch.Root, store).PublishNext();
        await using WebApplication server = PriceServer.Build(store, Audited.UseCallersAudit);
        await server.StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        using HttpResponseMessage response = await http.GetAsync($"{server.Urls.Single()}/{path}");

        Assert.Equal(expected, response.StatusCode);
        await server.StopAsync();
        await store.ShutDownAsync(Audited.Patience);
        audit.AssertNoLeaks();
    }

    private static Task<Outcome> RunAsync(string[] args, Func<HttpContext, RequestDelegate, Task> middleware) =>
        Audited.RunAsync((output, error) => HotReloadCommand.RunAsync(args, output, error, app =>
        {
            app.UseCallersAudit();
            app.Use(middleware);
        }));
}
