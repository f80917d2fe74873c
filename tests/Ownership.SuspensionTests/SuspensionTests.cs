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
    public void HandleOperation_SuspendedAtAnyStep_HoldsUpNoOther(string name) =>
        SteppedLibrary.Run(SuspendAgainstAll, name, false);

    [Theory]
    [MemberData(nameof(SlotOperations))]
    public void SlotOperation_SuspendedAtAnyStep_HoldsUpNoOther(string name) =>
        SteppedLibrary.Run(SuspendAgainstAll, name, true);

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
                        () => UnlessSpent(() => operations[name](scene, scene.Mine)),
                        step,
                        () => UnlessSpent(() => other(scene, scene.Yours)));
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

    private static void UnlessSpent(Action operation)
    {
        try
        {
            operation();
        }
        catch (ObjectDisposedException)
        {
            // The other thread was first.
        }
    }
}
