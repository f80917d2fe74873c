namespace Ownership.SuspensionTests;

/// <summary>
/// Suspends each operation at each of its steps. Every other operation must then finish, with an interrupt pending,
/// and each value must still be released once, and not early.
/// </summary>
public class SuspensionTests
{
    public static TheoryData<string> HandleOperations => [.. Operations.OfHandles.Keys];

    public static TheoryData<string> SlotOperations => [.. Operations.OfSlots.Keys];

    [Theory]
    [MemberData(nameof(HandleOperations))]
    [Trait("Category", "Extended")]
    public void HandleOperation_SuspendedAtAnyStep_HoldsUpNoOther(string name) =>
        SteppedLibrary.Run(SuspendAgainstAll, name, false);

    [Theory]
    [MemberData(nameof(SlotOperations))]
    [Trait("Category", "Extended")]
    public void SlotOperation_SuspendedAtAnyStep_HoldsUpNoOther(string name) =>
        SteppedLibrary.Run(SuspendAgainstAll, name, true);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TryMoveToUnique_SuspendedAtAnyStep_WinsOrLeavesTheShareToTheOther(bool isMoved) =>
        SteppedLibrary.Run(SuspendATakeOver, isMoved);

    private static void SuspendATakeOver(bool isMoved) => AtEachStep(nameof(SuspendATakeOver), step =>
    {
        var value = new Resource();
        var owner = Shared.Create(value);
        (bool isTaken, bool isReleased) = (false, false);
        bool isSuspended = Stepper.Suspend(() => isTaken = owner.TryMoveToUnique(out _), step, () =>
        {
            (isMoved && owner.IsAlive ? owner.Move() : owner).Dispose();
            isReleased = value.Releases == 1;
        });

        Assert.Equal((!isTaken, isTaken ? 0 : 1), (isReleased, value.Releases));
        return isSuspended;
    });

    private static void SuspendAgainstAll(string name, bool isOfSlot)
    {
        var operations = isOfSlot ? Operations.OfSlots : Operations.OfHandles;
        foreach (string kind in isOfSlot ? Scene.OfSlots : Scene.OfHandles)
        {
            foreach (var (otherName, other) in operations)
            {
                AtEachStep($"{kind}: {name} against {otherName}", step =>
                {
                    var scene = new Scene(kind);
                    bool isSuspended = Stepper.Suspend(
                        () => UnlessSpent(operations[name], scene, scene.Mine),
                        step,
                        () => UnlessSpent(other, scene, scene.Yours));
                    scene.End();
                    return isSuspended;
                });
            }
        }
    }

    private static void AtEachStep(string race, Func<int, bool> run)
    {
        int step = int.MaxValue;
        try
        {
            // Once with no suspension, because the runtime does make threads wait for a type's initializer.
            run(step);
            for (step = 1; run(step); step++)
            {
            }
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"{race}, suspended at step {step}", failure);
        }

        Assert.True(step > 1, "The library reported no step.");
    }

    private static void UnlessSpent(Action<Scene, Shared<Resource>> operation, Scene scene, Shared<Resource> handle)
    {
        try
        {
            operation(scene, handle);
        }
        catch (ObjectDisposedException) when (!handle.IsAlive)
        {
            // The other thread was first.
        }
    }
}
