using System.Collections.Concurrent;
using Ownership.Tests;

namespace Ownership.SuspensionTests;

/// <summary>A value, the ways in which two threads reach it, and whatever owners they got from it.</summary>
internal sealed class Scene
{
    public static readonly string[] OfHandles = ["one handle", "one fast handle", "one cast handle", "two handles"];
    public static readonly string[] OfSlots = ["slot", "fast slot"];

    private readonly ConcurrentStack<Resource> _resources = [];
    private readonly ConcurrentStack<(IDisposable Owner, Resource Value)> _kept = [];
    private readonly ConcurrentStack<Task> _expiries = [];

    public Scene(string kind)
    {
        Mine = kind == "one cast handle"
            ? Shared.Create<object>(NewResource()).MoveAs<Resource>()
            : Shared.Create(NewResource());
        Yours = kind == "two handles" ? Mine.Clone() : Mine;
        Weak = Mine.ToWeak();
        Slot = new(OfSlots.Contains(kind) ? Mine : null);
        if (kind.Contains("fast", StringComparison.Ordinal))
        {
            Workings.MakeFast<object>(Mine.IsAlive ? Mine : Slot);
        }

        Expect(Weak.WhenExpired());
    }

    public Shared<Resource> Mine { get; }

    public Shared<Resource> Yours { get; }

    public Weak<Resource> Weak { get; }

    public AtomicShared<Resource> Slot { get; }

    public Resource NewResource()
    {
        var resource = new Resource();
        _resources.Push(resource);
        return resource;
    }

    /// <summary>Holds an owner until both threads are done. It must keep its value all that time.</summary>
    public void Keep(IDisposable owner, Resource value) => _kept.Push((owner, value));

    public void Keep(Shared<Resource> owner) => Keep(owner, owner?.Value);

    public void Expect(Task expiry) => _expiries.Push(expiry);

    public void End()
    {
        Mine.Dispose();
        Yours.Dispose();
        Slot.Dispose();
        foreach (var (owner, value) in _kept)
        {
            value?.Use();
            owner?.Dispose();
        }

        Assert.All(_resources, resource => Assert.Equal(1, resource.Releases));
        Assert.All(_expiries, expiry => Assert.True(expiry.IsCompleted, "A waiter was forgotten."));
    }
}
