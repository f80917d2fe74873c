using System.Reflection;

namespace Ownership.Soak;

/// <summary>A slot and a handle that are leased so much more often than replaced that their leases go fast.</summary>
internal sealed class MuchRead : IDisposable
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly AtomicShared<Resource> _slot = new(Shared.Create(new Resource()));
    private Pair _pair = new(Shared.Create(new Resource()));
    private int _wereFast;

    /// <summary>How many values were replaced while their leases were fast.</summary>
    public int WereFast => _wereFast;

    public void Step(Random random)
    {
        Pair pair = Volatile.Read(ref _pair);
        for (int i = 0; i < 4; i++)
        {
            Worker.Use(_slot.TryLease(out var current), current);
            Worker.Use(i % 2 == 0 ? pair.Handle.TryLease(out var lease) : pair.Weak.TryLease(out lease), lease);
        }

        if (random.Next(1500) == 0)
        {
            Count(typeof(AtomicShared<Resource>).GetField("_entry", Any).GetValue(_slot));
            _slot.Store(Shared.Create(new Resource()));

            using var old = Interlocked.Exchange(ref _pair, new(Shared.Create(new Resource()))).Handle;
            Count(typeof(Shared<Resource>).GetMethod("RequireTarget", Any).Invoke(old, null));
            (random.Next(4) == 0 && old.TryMoveToUnique(out var unique) ? unique : null)?.Dispose();
        }
    }

    public void Dispose()
    {
        _slot.Dispose();
        _pair.Handle.Dispose();
    }

    private void Count(object gate) =>
        Interlocked.Add(ref _wereFast, (int)((long)gate.GetType().GetProperty("Word").GetValue(gate) >> 7) & 1);

    private sealed record Pair(Shared<Resource> Handle)
    {
        public Weak<Resource> Weak { get; } = Handle.ToWeak();
    }
}
