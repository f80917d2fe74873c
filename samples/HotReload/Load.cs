using System.Collections.Concurrent;
using System.Net.Http.Json;
using System.Text.Json;

namespace HotReload;

/// <summary>Makes a fixed number of requests, spreads the reloads evenly among them, and checks every answer.</summary>
internal sealed class Load(int requests, int reloads, int clients)
{
    private readonly ConcurrentDictionary<int, bool> _versions = new();
    private int _answered;
    private int _failed;
    private int _mixed;
    private string? _firstProblem;

    public int Answered => _answered;

    public int Failed => _failed;

    public int Mixed => _mixed;

    public int VersionsSeen => _versions.Count;

    public string? FirstProblem => _firstProblem;

    public async Task RunAsync(Uri address, Func<CancellationToken, Task> reload, CancellationToken cancellationToken)
    {
        // A proxy named in the environment would take the load off loopback.
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = address,
            Timeout = TimeSpan.FromSeconds(30),
        };
        var options = new ParallelOptions { MaxDegreeOfParallelism = clients, CancellationToken = cancellationToken };
        await Parallel.ForAsync(0, requests, options, async (request, token) =>
        {
            for (long due = ReloadsBefore(request + 1) - ReloadsBefore(request); due > 0; due--)
            {
                await reload(token);
            }

            await AskAsync(http, request, token);
        });
    }

    // Rounded, so that the first and the last version get requests too.
    private long ReloadsBefore(long request) => ((request * reloads) + (requests / 2)) / requests;

    private async Task AskAsync(HttpClient http, int request, CancellationToken token)
    {
        bool isBasket = request % 2 == 1;
        int[] items = [.. Enumerable.Range(request, isBasket ? 4 : 1).Select(n => n * 1009 % Publisher.Items)];
        string path = isBasket ? $"basket?item={string.Join("&item=", items)}" : $"price/{items[0]}";
        try
        {
            if (await http.GetFromJsonAsync<Quote>(path, token) is not { Prices: not null } quote)
            {
                throw new JsonException("The answer has no prices.");
            }

            Interlocked.Increment(ref _answered);
            _versions.TryAdd(quote.Version, true);
            if (!quote.Prices.SequenceEqual(items.Select(item => Publisher.PriceOf(item, quote.Version))))
            {
                Note(ref _mixed, $"/{path} gave prices that are not those of version {quote.Version}.");
            }
        }
        catch (Exception e)
            when (e is HttpRequestException or IOException or JsonException or OperationCanceledException)
        {
            token.ThrowIfCancellationRequested();
            Note(ref _failed, $"/{path} failed. {e.Message}");
        }
    }

    private void Note(ref int count, string problem)
    {
        Interlocked.Increment(ref count);
        Interlocked.CompareExchange(ref _firstProblem, problem, null);
    }
}
