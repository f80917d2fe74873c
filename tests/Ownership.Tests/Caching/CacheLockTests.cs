namespace Ownership.Tests.Caching;

/// <summary>What goes on while another thread is held up inside the cache, and with an interrupt pending.</summary>
public sealed class CacheLockTests : IDisposable
{
    private readonly StallingComparer _comparer = new();

    public void Dispose() => _comparer.Dispose();

    [Fact]
    public void Hit_TwoThreadsAndTheOtherHoldsEveryLock_NeitherWaitsNorSeesAnInterrupt()
    {
        using var cache = new RetainingCache<string, Probe>(capacity: 2, TimeSpan.FromHours(1), _comparer);
        using var held = cache.GetOrCreate("a", key => new Probe(key));

        // The second look-up of an invalidation is in the table, under both locks.
        using (_comparer.Stall(() => cache.Invalidate(StallingComparer.Key), atLookUp: 2))
        {
            OnNewThread(() =>
            {
                Thread.CurrentThread.Interrupt();
                cache.GetOrCreate("a", _ => null).Dispose();
                cache.GetOrCreateAsync("a", (_, _) => null).AsTask().Result.Dispose();
                Assert.True(cache.TryGet("a", out var found));
                found.Dispose();
                Assert.Throws<ThreadInterruptedException>(() => Thread.Sleep(Patience));
            });
        }

        Assert.Equal((2, 0), (held.UseCount, held.Value.Releases));
    }

    [Fact]
    public async Task LastRelease_TwoThreadsAndAnInterruptAtTheLock_ServesItsWaiterAndKeepsTheInterrupt()
    {
        var cache = new SharedCache<string, Probe>(_comparer);
        using ManualResetEventSlim releasing = new(), isLocked = new();
        Thread releaser = null;
        Shared<Probe> last = cache.GetOrCreate("a", _ => new Probe(onRelease: () =>
        {
            releasing.Set();
            isLocked.Wait();
            Thread.CurrentThread.Interrupt();
            Volatile.Write(ref releaser, Thread.CurrentThread);
        }));
        Task release = Task.Run(() => OnNewThread(() =>
        {
            last.Dispose();
            Assert.Throws<ThreadInterruptedException>(() => Thread.Sleep(Patience));
        }));
        Assert.True(releasing.Wait(Patience));
        Task<Shared<Probe>> waiter = cache.GetOrCreateAsync("a", (_, _) => Task.FromResult(new Probe("next"))).AsTask();

        using (_comparer.Stall(() => cache.Invalidate(StallingComparer.Key), atLookUp: 1))
        {
            isLocked.Set();
            Assert.True(SpinWait.SpinUntil(
                () => Volatile.Read(ref releaser) is { ThreadState: not ThreadState.Background }, Patience));
        }

        await release;
        using var next = await waiter.WaitAsync(Patience);
        Assert.Equal(("next", 1), (next.Value.Name, cache.Count));
    }

    private sealed class StallingComparer : IEqualityComparer<string>, IDisposable
    {
        public const string Key = "stall";

        private readonly TaskCompletionSource _stalled = Gate(), _goOn = Gate();
        private int _lookUpsLeft;

        public StallingComparer Stall(Action call, int atLookUp)
        {
            _lookUpsLeft = atLookUp;
            new Thread(() => call()) { IsBackground = true }.Start();
            Assert.True(_stalled.Task.Wait(Patience));
            return this;
        }

        public void Dispose() => _goOn.TrySetResult();

        public bool Equals(string x, string y) => x == y;

        public int GetHashCode(string obj)
        {
            if (obj == Key && --_lookUpsLeft == 0)
            {
                _stalled.SetResult();
                _goOn.Task.Wait();
            }

            return obj.Length;
        }
    }
}
