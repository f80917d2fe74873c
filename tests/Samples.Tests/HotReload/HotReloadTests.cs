using HotReload;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Ownership.Hosting;

namespace Samples.Tests;

[Collection(nameof(AuditsTheProcess))]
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

    [Fact]
    public async Task Run_AReaderNeverEnds_GivesUpAndSaysSo()
    {
        Shared<PriceList> held = null;
        using var error = new StringWriter();
        string[] args = ["--requests", "1", "--reloads", "0"];

        int exitCode = await HotReloadCommand.RunAsync(args, TextWriter.Null, error, Hold).WaitAsync(Audited.Patience);

        Assert.Equal((1, "error: Price lists still in use at shutdown: 1."), (exitCode, error.ToString().Trim()));
        Assert.Equal(Publisher.PriceOf(item: 7, version: 1), held.Value.Find(7));
        held.Dispose();

        void Hold(IApplicationBuilder app)
        {
            app.ApplicationServices.GetRequiredService<IOptions<HostOptions>>().Value.ShutdownTimeout = TimeSpan.Zero;
            app.Use((context, next) =>
            {
                held = context.RequestServices.GetRequiredService<IReloadable<PriceList>>().Load();
                return next(context);
            });
        }
    }

    private static Task<Outcome> RunAsync(string[] args, Func<HttpContext, RequestDelegate, Task> middleware) =>
        Audited.RunAsync(
            (output, error) => HotReloadCommand.RunAsync(args, output, error, app => app.Use(middleware)),
            auditsTheProcess: true);
}
