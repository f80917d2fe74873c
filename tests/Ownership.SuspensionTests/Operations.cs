using Operation = System.Action<Ownership.SuspensionTests.Scene, Ownership.Shared<Ownership.SuspensionTests.Resource>>;

namespace Ownership.SuspensionTests;

internal static class Operations
{
    public static readonly Dictionary<string, Operation> OfWeaks = new()
    {
        ["Lock"] = (scene, _) => scene.Keep(scene.Weak.Lock()),
        ["Lock, Dispose"] = (scene, _) => scene.Weak.Lock()?.Dispose(),
        ["Weak.TryLease"] = (scene, _) => Use(scene.Weak.TryLease(out var lease), lease),
    };

    public static readonly Dictionary<string, Operation> OfHandles = new(OfWeaks)
    {
        ["Dispose"] = (_, handle) => handle.Dispose(),
        ["DisposeAsync"] = (scene, handle) => scene.Expect(handle.DisposeAsync().AsTask()),
        ["Clone"] = (scene, handle) => scene.Keep(handle.Clone()),
        ["Move"] = (scene, handle) => scene.Keep(handle.Move()),
        ["Project"] = (scene, handle) => scene.Keep(handle.Project(value => value)),
        ["Lease"] = (_, handle) => Use(handle.TryLease(out var lease), lease),
        ["UseCount"] = (_, handle) => Assert.True(handle.UseCount > 0 || !handle.IsAlive),
        ["Value"] = (_, handle) => Assert.NotNull(handle.Value),
        ["WhenExpired"] = (scene, handle) => scene.Expect(handle.ToWeak().WhenExpired()),
        ["TryMoveToUnique"] = (scene, handle) =>
        {
            if (handle.TryMoveToUnique(out var unique))
            {
                Assert.True(scene.Weak.IsExpired && !handle.IsAlive);
                scene.Keep(unique, unique.Value);
            }
        },
        ["MakeExclusive"] = (scene, handle) =>
        {
            Shared.MakeExclusive(ref handle, original =>
            {
                original.Use();
                return scene.NewResource();
            });
            scene.Keep(handle, value: null);
        },
    };

    public static readonly Dictionary<string, Operation> OfSlots = new(OfWeaks)
    {
        ["Load"] = (scene, _) => scene.Keep(scene.Slot.Load()),
        ["Load, Dispose"] = (scene, _) => scene.Slot.Load()?.Dispose(),
        ["Lease"] = (scene, _) => Use(scene.Slot.TryLease(out var lease), lease),
        ["Store"] = (scene, _) => scene.Slot.Store(Shared.Create(scene.NewResource())),
        ["Exchange"] = (scene, _) => scene.Keep(scene.Slot.Exchange(null)),
        ["Dispose"] = (scene, _) => scene.Slot.Dispose(),
        ["CompareAndStore"] = (scene, _) =>
        {
            using var expected = scene.Slot.Load();
            using var next = Shared.Create(scene.NewResource());
            scene.Slot.CompareAndStore(expected, next);
        },
    };

    private static void Use(bool isTaken, Lease<Resource> lease)
    {
        using (lease)
        {
            (isTaken ? lease.Value : null)?.Use();
        }
    }
}
