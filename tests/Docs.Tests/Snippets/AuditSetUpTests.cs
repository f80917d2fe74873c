using System.Xml.Linq;
using CliWrap;
using CliWrap.Buffered;

namespace Docs.Tests.Snippets;

/// <summary>Has the real xunit, NUnit and MSTest run the set-ups that the page on diagnostics shows.</summary>
public sealed class AuditSetUpTests
{
    private const string Suites = "Docs.AuditedSuites";

    [Fact]
    public async Task SetUps_RunByTheirFrameworks_FailExactlyTheTestsThatLeak()
    {
        XDocument results = await RunSuitesAsync();

        Assert.Equal(
            [
                "MSTestAsyncSetUp.LeaksInSetUp: leak",
                "MSTestSuite.LeaksInTest: leak",
                "MSTestSuite.LeaksOnFixtureThread: leak",
                "MSTestSuite.Tidy: Passed",
                "NUnitAsyncSetUp.LeaksInSetUp: leak",
                "NUnitSuite.LeaksInTest: leak",
                "NUnitSuite.LeaksOnFixtureThread: leak",
                "NUnitSuite.Tidy: Passed",
                "XunitAsyncSetUp.LeaksInSetUp: leak",
                "XunitFlow.LeaksInTest: leak",
                "XunitFlow.Tidy: Passed",
                "XunitFlowStartedAsync.IsRefused: refusal",
                "XunitSuite.LeaksInRequest: leak",
                "XunitSuite.LeaksInTest: leak",
                "XunitSuite.LeaksOnFixtureThread: leak",
                "XunitSuite.Tidy: Passed",
                "XunitSuite.TidyInRequest: Passed",
            ],
            Named("UnitTestResult", results).Select(result => $"{NameOf(result)}: {VerdictOf(result)}")
                .Order(StringComparer.Ordinal));
        Assert.All(
            Named("Message", results).SelectMany(message => message.Value.Split("called from ").Skip(1)),
            caller => Assert.Matches(@"^(Work|FixtureThread|(Xunit|NUnit|MSTest)(Suite|AsyncSetUp))\.", caller));
    }

    private static async Task<XDocument> RunSuitesAsync()
    {
        // The two projects are neighbours, each built to bin/<configuration>/<framework>.
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        string suites = Path.GetFullPath(
            $"../../../../{Suites}/bin/{own.Parent!.Name}/{own.Name}/{Suites}.dll", own.FullName);
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ownership-");
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            BufferedCommandResult run = await Cli.Wrap(dotnet)
                .WithArguments(["vstest", suites, "--logger:trx", $"--ResultsDirectory:{folder.FullName}"])
                .WithEnvironmentVariables(variables => variables.Set("DOTNET_CLI_TELEMETRY_OPTOUT", "1"))
                .WithValidation(CommandResultValidation.None)
                .ExecuteBufferedAsync(patience.Token);
            FileInfo[] logs = folder.GetFiles("*.trx");
            Assert.True(logs.Length == 1, run.StandardOutput + run.StandardError);
            return XDocument.Load(logs[0].FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string NameOf(XElement result)
    {
        XElement test = Named("UnitTest", result.Document!)
            .Single(test => test.Attribute("id")!.Value == result.Attribute("testId")!.Value);
        XElement method = Named("TestMethod", test).Single();
        return $"{method.Attribute("className")!.Value.Split('.')[^1]}.{method.Attribute("name")!.Value}";
    }

    private static string VerdictOf(XElement result)
    {
        string outcome = result.Attribute("outcome")!.Value;
        string message = Named("Message", result).SingleOrDefault()?.Value ?? "";
        return outcome != "Failed" ? outcome
            : message.Contains("1 live handle:") && message.Contains("called from Work.Leak") ? "leak"
            : message.Contains("could not have found a leak") ? "refusal"
            : message;
    }

    private static IEnumerable<XElement> Named(string name, XContainer within) =>
        within.Descendants().Where(element => element.Name.LocalName == name);
}
