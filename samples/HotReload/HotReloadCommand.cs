using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace HotReload;

internal static class HotReloadCommand
{
    /// <param name="addMiddleware">Lets a test wrap each request.</param>
    public static Task<int> RunAsync(
        string[] args,
        TextWriter output,
        TextWriter error,
        Action<IApplicationBuilder>? addMiddleware = null,
        CancellationToken cancellationToken = default)
    {
        Option<int> requests = Arguments.Number("--requests", "Requests to make", 20_000, least: 1, most: 1_000_000);
        Option<int> reloads = Arguments.Number("--reloads", "Versions to swap in", 200, least: 0, most: 10_000);
        Option<int> clients = Arguments.Number("--clients", "Requests in flight at once", 8, least: 1, most: 64);
        Option<int> linger = Arguments.Number("--linger", "Seconds to keep serving", 0, least: 0, most: 3600);
        var command = new RootCommand("Serves prices on loopback from a file, and replaces the file under load.")
        {
            requests, reloads, clients, linger,
        };

        return command.RunAsync(args, output, error, RunAsync, cancellationToken);

        async Task RunAsync(ParseResult parsed, CancellationToken token)
        {
            var load = new Load(parsed.GetValue(requests), parsed.GetValue(reloads), parsed.GetValue(clients));
            using Unique<DirectoryInfo> scratch = Files.CreateScratch("hotreload-");
            using var publisher = new Publisher(scratch.Value.FullName);
            publisher.WriteNext();
            await using WebApplication server = PriceServer.Build(scratch.Value.FullName, addMiddleware);
            MappingCount mappings = server.Services.GetRequiredService<MappingCount>();
            await server.StartAsync(token);
            try
            {
                await ServeAsync(server, load, publisher, parsed.GetValue(linger), output, token);
            }
            finally
            {
                // This also waits until each version's last request has closed it.
                await server.StopAsync(CancellationToken.None);
                output.WriteLine($"Mappings  {mappings.Opened:N0} opened, {mappings.Closed:N0} closed");
            }

            if (mappings.Opened - mappings.Closed is > 0 and int inUse)
            {
                throw new TimeoutException($"Price lists still in use at shutdown: {inUse}.");
            }
        }
    }

    private static async Task ServeAsync(
        WebApplication server, Load load, Publisher publisher, int linger, TextWriter output, CancellationToken token)
    {
        var address = new Uri(server.Urls.Single());
        IReloadable<PriceList> prices = server.Services.GetRequiredService<IReloadable<PriceList>>();
        output.WriteLine($"Serving   {address}");
        await load.RunAsync(address, cancel => publisher.PublishNextAsync(prices, cancel), token);
        output.WriteLine(
            $"Requests  {load.Answered:N0} answered, {load.Failed:N0} failed, {load.Mixed:N0} mixed two versions");
        output.WriteLine($"Reloads   {prices.Version - 1:N0}, each because the file changed on disk");
        output.WriteLine($"Versions  {load.VersionsSeen:N0} seen in answers");
        if (load.FirstProblem is { } problem)
        {
            throw new InvalidDataException($"Not every answer was right. The first that was not: {problem}");
        }

        if (linger > 0)
        {
            output.WriteLine($"For {linger} s more, try {address}price/7 or {address}basket?item=7&item=8");
            output.WriteLine($"Edit {publisher.DataPath} to change the prices.");
            await Task.Delay(TimeSpan.FromSeconds(linger), token);
        }
    }
}
