using System;
using System.Threading;
using System.Threading.Tasks;
using Ownership;

// Gives a release in every form to every member that takes one, and prints what disposing the owner then does.
internal static class Program
{
    private static async Task Main()
    {
        await ShowAsync(
            "value task lambda",
            c => Shared.Create(c, x => x.DisposeAsync()),
            c => Unique.Create(c, x => x.DisposeAsync()),
            c => new Shared<Connection>(c, x => x.DisposeAsync()),
            c => new Unique<Connection>(value: c, release: x => x.DisposeAsync()),
            c => Scope(scope => scope.Defer(() => c.DisposeAsync())));
        await ShowAsync(
            "async lambda",
            c => Shared.Create(c, async x => await x.DisposeAsync()),
            c => Unique.Create(c, async x => { await x.DisposeAsync(); }),
            c => new Shared<Connection>(c, async delegate (Connection x) { await x.DisposeAsync(); }),
            c => new Unique<Connection>(value: c, release: async x => await x.DisposeAsync()),
            c => Scope(scope => scope.Defer(async () => await c.DisposeAsync())));
        await ShowAsync(
            "task lambda",
            c => Shared.Create(c, x => x.CloseAsync()),
            c => Unique.Create(c, x => x.CloseAsync()),
            c => new Shared<Connection>(c, x => x.CloseAsync()),
            c => new Unique<Connection>(c, x => x.CloseAsync()),
            c => Scope(scope => scope.Defer(() => c.CloseAsync())));
        await ShowAsync(
            "task method group",
            c => Shared.Create(c, CloseAsync),
            c => Unique.Create(c, CloseAsync),
            c => new Shared<Connection>(c, CloseAsync),
            c => new Unique<Connection>(c, CloseAsync),
            c => Scope(scope => scope.Defer(c.CloseAsync)));
        await ShowAsync(
            "void lambda",
            c => Shared.Create(c, x => x.Close()),
            c => Unique.Create(c, x => x.Close()),
            c => new Shared<Connection>(c, x => x.Close()),
            c => new Unique<Connection>(c, x => x.Close()),
            c => Scope(scope => scope.Defer(() => c.Close())));
        await ShowAsync(
            "void method group",
            c => Shared.Create(c, Close),
            c => Unique.Create(c, Close),
            c => new Shared<Connection>(c, Close),
            c => new Unique<Connection>(c, Close),
            c => Scope(scope => scope.Defer(c.Close)));
        await ShowAsync(
            "throwing lambda",
            c => Shared.Create(c, x => throw new TimeoutException()),
            c => Unique.Create(c, x => { throw new TimeoutException(); }),
            c => new Shared<Connection>(c, x => throw new TimeoutException()),
            c => new Unique<Connection>(c, x => throw new TimeoutException()),
            c => Scope(scope => scope.Defer(() => throw new TimeoutException())));
        await ShowAsync(
            "null",
            c => Shared.Create(c, (Action<Connection>)null),
            c => Unique.Create(c, (Func<Connection, Task>)null),
            c => new Shared<Connection>(c, default(Func<Connection, Task>)),
            c => new Unique<Connection>(c, default(Action<Connection>)),
            c => Scope(scope => scope.Defer((Action)null)));
        await ShowAsync("cache with no release", c => new SharedCache<int, Connection>(null).GetOrCreate(1, _ => c));

        // The calls above also compile against 0.1.0.
        await ShowAsync(
            "value task method group",
            c => Shared.Create(c, DisposeAsync),
            c => Unique.Create(c, DisposeAsync),
            c => new Shared<Connection>(c, DisposeAsync),
            c => new Unique<Connection>(c, DisposeAsync),
            c => Scope(scope => scope.Defer(c.DisposeAsync)));
        await ShowAsync(
            "cache that awaits",
            c => new SharedCache<int, Connection>(null, x => x.DisposeAsync()).GetOrCreate(1, _ => c),
            c => new SharedCache<int, Connection>(null, async x => await x.CloseAsync()).GetOrCreate(1, _ => c),
            c => Holding(c, new RetainingCache<int, Connection>(1, Never, release: x => x.DisposeAsync())),
            c => Holding(c, new RetainingCache<int, Connection>(1, Never, release: async x => await x.CloseAsync())));
        await ShowAsync(
            "cache that calls",
            c => new SharedCache<int, Connection>(null, x => x.Close()).GetOrCreate(1, _ => c),
            c => Holding(c, new RetainingCache<int, Connection>(1, Never, release: x => x.Close())));
    }

    private static TimeSpan Never => Timeout.InfiniteTimeSpan;

    private static void Close(Connection connection) => connection.Close();

    private static Task CloseAsync(Connection connection) => connection.CloseAsync();

    private static ValueTask DisposeAsync(Connection connection) => connection.DisposeAsync();

    private static IAsyncDisposable Holding(Connection connection, RetainingCache<int, Connection> cache)
    {
        cache.GetOrCreate(1, _ => connection).Dispose();
        return cache;
    }

    private static DisposeScope Scope(Action<DisposeScope> fill)
    {
        var scope = new DisposeScope();
        fill(scope);
        return scope;
    }

    private static async Task ShowAsync(string form, params Func<Connection, IAsyncDisposable>[] owners)
    {
        string[] outcomes = await Task.WhenAll(Array.ConvertAll(owners, OutcomeAsync));
        Console.WriteLine($"{form}: {string.Join(" ", outcomes)}");
    }

    private static async Task<string> OutcomeAsync(Func<Connection, IAsyncDisposable> own)
    {
        try
        {
            var connection = new Connection();
            ValueTask disposal = own(connection).DisposeAsync();
            string outcome = connection.IsClosed ? "called" : disposal.IsCompleted ? "abandoned" : "awaited";
            connection.MayClose.SetResult(true);
            await disposal;
            return connection.IsClosed ? outcome : "open";
        }
        catch (Exception error)
        {
            return error is TimeoutException ? "threw" : error is ArgumentNullException ? "refused" : error.ToString();
        }
    }
}

internal sealed class Connection : IAsyncDisposable
{
    public TaskCompletionSource<bool> MayClose { get; } = new TaskCompletionSource<bool>();

    public bool IsClosed { get; private set; }

    public void Close() => IsClosed = true;

    public async Task CloseAsync() => IsClosed = await MayClose.Task;

    public ValueTask DisposeAsync() => new ValueTask(CloseAsync());
}
