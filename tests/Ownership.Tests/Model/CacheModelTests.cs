using CsCheck;
using Ownership.Diagnostics;
using Ownership.Tests.Caching;

namespace Ownership.Tests.Model;

/// <summary>
/// Runs random programs on both caches and checks their promises after every step. The model leaves open what the
/// contract does: which value is evicted, and when between one and two idle times.
/// </summary>
public class CacheModelTests
{
    private static readonly TimeSpan s_idle = TimeSpan.FromSeconds(10);

    private static readonly Gen<(Move Move, int X)[]> s_programs =
        Gen.Select(Gen.Enum<Move>(), Gen.Int[0, 999]).Array[1, 60];

    private enum Move
    {
        Get,
        GetAsync,
        GetFailing,
        TryGet,
        Drop,
        DropNewest,
        Invalidate,
        InvalidateOnly,
        Wait,
    }

    [Theory]
    [InlineData(0, false, 200)]
    [InlineData(1, false, 200)]
    [InlineData(3, false, 500)]
    [InlineData(2, true, 20)]
    public void RandomPrograms_KeepThePromises(int capacity, bool isAudited, int programs) => OnNewThread(() =>
    {
        for (uint seed = 1; seed <= programs; seed++)
        {
            s_programs.Sample(Run, seed: new PCG(stream: 2, seed).ToString(), iter: 1, threads: 1);
        }

        void Run((Move Move, int X)[] steps)
        {
            using var audit = isAudited ? OwnershipAudit.Start() : null;
            var run = new CacheRun(capacity);
            Array.ForEach(steps, step => run.Step(step.Move, step.X));
            run.End();
            audit?.AssertNoLeaks();
        }
    });

    private sealed class Cached(string key) : Probe(key)
    {
        public Weak<Cached> Watch { get; set; }

        public int Holders { get; set; }

        public TimeSpan LastUseEnded { get; set; }

        public bool IsInvalidated { get; set; }

        public bool WasKept { get; set; }

        public bool IsCurrent => !IsInvalidated && Releases == 0;

        public int CachesShares => Watch.UseCount - Holders;
    }

    /// <summary>A capacity of 0 stands for a SharedCache.</summary>
    private sealed class CacheRun
    {
        private readonly FakeClock _clock = new();
        private readonly List<Cached> _values = [];
        private readonly List<Shared<Cached>> _held = [];
        private readonly AnyCache<Cached> _cache;
        private readonly int _capacity;

        public CacheRun(int capacity)
        {
            _capacity = capacity;
            _cache = capacity == 0
                ? new(_clock.NewSharedCache<string, Cached>())
                : new(_clock.NewRetainingCache<string, Cached>(capacity, s_idle));
        }

        public void Step(Move move, int x)
        {
            string key = $"{x % 5}";
            int keptBefore = _values.Count(value => value.WasKept);
            Cached found = null;
            switch (move)
            {
                case Move.Get:
                    found = Hold(key, () => _cache.GetOrCreate(key, Make));
                    break;
                case Move.GetAsync:
                    found = Hold(key, () => _cache.GetOrCreateAsync(key, () => Task.FromResult(Make(key))).Result);
                    break;
                case Move.GetFailing when Current(key) is null:
                    Assert.Throws<PlannedException>(() => _cache.GetOrCreate(key, _ => throw new PlannedException()));
                    break;
                case Move.TryGet when Current(key) is null:
                    Assert.False(_cache.TryGet(key, out _));
                    break;
                case Move.TryGet:
                    found = Hold(key, () => _cache.TryGet(key, out var shared) ? shared : null);
                    break;
                case Move.Drop or Move.DropNewest when _held.Count > 0:
                    Drop(_held[move == Move.Drop ? x % _held.Count : ^1]);
                    break;
                case Move.Invalidate:
                    Invalidate(key, only: null);
                    break;
                case Move.InvalidateOnly when _held.Count > 0:
                    Invalidate(_held[x % _held.Count].Value.Name, _held[x % _held.Count]);
                    break;
                case Move.Wait:
                    _clock.Advance(s_idle * x / 700);
                    break;
            }

            // Only a value that comes into a full cache pushes one out early.
            CheckValues(evictions: found is { WasKept: false } && _capacity > 0 && keptBefore == _capacity ? 1 : 0);
        }

        public void End()
        {
            _cache.Dispose();
            Assert.All(_values, value => Assert.Equal(0, value.CachesShares));
            _held.DisposeAll();
            Assert.All(_values, value => Assert.Equal(1, value.Releases));
            Assert.Equal((0, 0), (_cache.Count(), _clock.RunningTimers));
        }

        private Cached Current(string key) => _values.SingleOrDefault(value => value.Name == key && value.IsCurrent);

        private Cached Make(string key)
        {
            Assert.Null(Current(key));
            _values.Add(new Cached(key));
            return _values[^1];
        }

        private Cached Hold(string key, Func<Shared<Cached>> get)
        {
            _held.Add(get());
            Cached value = _held[^1].Value;
            value.Watch ??= _held[^1].ToWeak();
            value.Holders++;
            Assert.Same(Current(key), value);
            Assert.Equal(Math.Min(_capacity, 1), value.CachesShares);
            return value;
        }

        private void Drop(Shared<Cached> handle)
        {
            handle.Value.Holders--;
            handle.Value.LastUseEnded = _clock.Now;
            _held.Remove(handle);
            handle.Dispose();
        }

        private void Invalidate(string key, Shared<Cached> only)
        {
            Cached target = only is null || only.Value == Current(key) ? Current(key) : null;
            Assert.Equal(target is not null, _cache.Invalidate(key, only));
            target?.IsInvalidated = true;
        }

        private void CheckValues(int evictions)
        {
            int letGoEarly = 0;
            foreach (Cached value in _values)
            {
                TimeSpan idleFor = value.Holders > 0 ? TimeSpan.Zero : _clock.Now - value.LastUseEnded;
                bool isKept = value.CachesShares == 1;
                Assert.InRange(value.CachesShares, 0, value.IsInvalidated || idleFor >= s_idle * 2 ? 0 : 1);
                Assert.Equal(value.Holders > 0 || isKept ? 0 : 1, value.Releases);
                letGoEarly += value.WasKept && !isKept && !value.IsInvalidated && idleFor < s_idle ? 1 : 0;
                value.WasKept = isKept;
            }

            Assert.InRange(letGoEarly, 0, evictions);
            Assert.InRange(_values.Count(value => value.WasKept), 0, _capacity);
            Assert.Equal(_values.Count(value => value.Releases == 0), _cache.Count());
        }
    }
}
