using System.Threading.Channels;
using Ownership;

namespace Docs.Tests.Recipes;

/// <summary>The hot reload and the update loop in docs/recipes.md.</summary>
public sealed class SlotRecipeTests : OnDisk
{
    private readonly List<Prices> _made = [];

    public override void Dispose()
    {
        Assert.All(_made, prices => Assert.Equal(1, prices.Releases));
        base.Dispose();
    }

    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task Request_ReloadedHalfway_KeepsItsVersionUntilItEnds(string name)
    {
        using var fate = new Fate(name);
        using var current = new AtomicShared<Prices>(Shared.Create(Make(1)));
        CancellationToken token = fate.Token;

        await fate.AssertMetAsync(async () =>
        {
            // begin-snippet: recipe-hot-reload-read
            await current.UseAsync(prices => RespondAsync(prices, token));
            // end-snippet
        });

        Assert.Equal([1, 0], _made.Select(prices => prices.Releases));

        async Task RespondAsync(Prices prices, CancellationToken token)
        {
            current.Store(Shared.Create(Make(2)));
            await Task.Yield();
            Assert.Equal((1, 0), (prices.Version, prices.Releases));
            fate.Strike();
            token.ThrowIfCancellationRequested();
        }
    }

    [Theory]
    [InlineData("disposed")]
    [InlineData("cancelled")]
    public async Task Reload_FailsOnceAndThenRacesShutdown_KeepsTheLastGoodAndLeaksNothing(string shutdown)
    {
        using var cancel = new CancellationTokenSource();
        using var current = new AtomicShared<Prices>(Shared.Create(Make(1)));
        var loads = Channel.CreateUnbounded<TaskCompletionSource<Prices>>();
        var failure = new TaskCanceledException("A load timed out.");
        List<Exception> logged = [];
        Task reloading = ReloadAsync(current, TimeSpan.FromMilliseconds(1), cancel.Token);

        (await NextLoadAsync()).SetResult(Make(2));
        (await NextLoadAsync()).SetException(failure);
        TaskCompletionSource<Prices> last = await NextLoadAsync();
        Assert.Equal(2, await current.UseAsync(prices => Task.FromResult(prices.Version)));
        (shutdown == "disposed" ? current.Dispose : new Action(cancel.Cancel))();
        last.SetResult(Make(3));

        Exception? error = await Record.ExceptionAsync(() => reloading.WaitAsync(Patience));
        Assert.True(shutdown == "disposed" ? error is null : error is OperationCanceledException, $"{error}");
        Assert.Equal([failure], logged);

        // begin-snippet: recipe-hot-reload
        async Task ReloadAsync(AtomicShared<Prices> current, TimeSpan period, CancellationToken token)
        {
            using var timer = new PeriodicTimer(period);
            while (await timer.WaitForNextTickAsync(token))
            {
                try
                {
                    if (!current.TryStore(Shared.Create(await LoadAsync(token))))
                    {
                        return; // the slot was disposed meanwhile, and TryStore has released the new version
                    }
                }
                catch (Exception error) when (!token.IsCancellationRequested)
                {
                    Log(error); // requests go on with the last good version
                }
            }
        }
        // end-snippet

        Task<TaskCompletionSource<Prices>> NextLoadAsync() => loads.Reader.ReadAsync().AsTask().WaitAsync(Patience);

        Task<Prices> LoadAsync(CancellationToken token)
        {
            var load = new TaskCompletionSource<Prices>();
            loads.Writer.TryWrite(load);
            return load.Task;
        }

        void Log(Exception error) => logged.Add(error);
    }

    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task Update_AnotherWriterIsFirst_StartsAgainFromItsValue(string name)
    {
        using var fate = new Fate(name);
        using var slot = new AtomicShared<Prices>(Shared.Create(Make(1)));
        int calls = 0;

        await fate.AssertMetAsync(() => Task.Run(() => Update(slot, Change, fate.Token)));

        Assert.Equal(name == Fate.Success ? 111 : 101, await slot.UseAsync(prices => Task.FromResult(prices.Version)));

        Prices Change(Prices seen)
        {
            if (++calls == 1)
            {
                Update(slot, other => Make(other.Version + 100), CancellationToken.None);
                fate.Strike();
            }

            Assert.Equal(0, seen.Releases);
            return Make(seen.Version + 10);
        }
    }

    // begin-snippet: recipe-update
    static void Update(AtomicShared<Prices> slot, Func<Prices, Prices> change, CancellationToken token)
    {
        while (true)
        {
            token.ThrowIfCancellationRequested();
            using Shared<Prices> seen = slot.Load() ?? throw new InvalidOperationException("The slot is empty.");
            using Shared<Prices> next = Shared.Create(change(seen.Value));
            if (slot.CompareAndStore(seen, next))
            {
                return;
            }
        }
    }
    // end-snippet

    private Prices Make(int version)
    {
        _made.Add(new Prices(version));
        return _made[^1];
    }

    private sealed class Prices(int version) : IDisposable
    {
        public int Version => version;

        public int Releases { get; private set; }

        public void Dispose() => Releases++;
    }
}
