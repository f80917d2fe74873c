using System.CommandLine;
using Microsoft.AspNetCore.Builder;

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
        var command = new RootCommand("Serves prices on loopback from a mapped file, and replaces the file under load.")
        {
            requests, reloads, clients, linger,
        };

        return command.RunAsync(args, output, error, RunAsync, cancellationToken);

        async Task RunAsync(ParseResult parsed, CancellationToken token)
        {
            var load = new Load(parsed.GetValue(requests), parsed.GetValue(reloads), parsed.GetValue(clients));
            using Unique<DirectoryInfo> scratch = Files.CreateScratch("hotreload-");
            using var store = new PriceStore();
            var publisher = new Publisher(scratch.Value.FullName, store);
            try
            {
                publisher.PublishNext();
                await using WebApplication server = PriceServer.Build(store, addMiddleware);
                await server.StartAsync(token);
                try
                {
                    var address = new Uri(server.Urls.Single());
                    await ServeAsync(address, load, publisher, parsed.GetValue(linger), output, token);
                }
                finally
                {
                    await server.StopAsync(CancellationToken.None);
                }
            }
            finally
            {
                await store.ShutDownAsync(patience: TimeSpan.FromSeconds(3));
                output.WriteLine($"Mappings  {publisher.Opened:N0} opened, {publisher.Closed:N0} closed");
            }
        }
    }

    private static async Task ServeAsync(
        Uri address, Load load, Publisher publisher, int lingerSeconds, TextWriter output, CancellationToken token)
    {
        output.WriteLine($"Serving   {address}");
        await load.RunAsync(address, publisher.PublishNext, token);
        output.WriteLine(
            $"Requests  {load.Answered:N0} answered, {load.Failed:N0} failed, {load.Mixed:N0} mixed two versions");
        output.WriteLine(
            $"Reloads   {publisher.Opened - 1:N0}, of which {publisher.ReplacedInUse:N0} replaced a file in use");
        output.WriteLine($"Versions  {load.VersionsSeen:N0} seen in answers");
        if (load.FirstProblem is { } problem)
        {
            throw new InvalidDataException($"Not every answer was right. The first that was not: {problem}");
        }

        if (lingerSeconds > 0)
        {
            output.WriteLine($"For {lingerSeconds} s more, try {address}price/7 or {address}basket?item=7&item=8");
            await Task.Delay(TimeSpan.FromSeconds(lingerSeconds), token);
        }
    }
}
