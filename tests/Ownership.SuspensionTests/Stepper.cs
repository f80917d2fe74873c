using System.Runtime.ExceptionServices;

// The library's list of readers belongs to the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Ownership.SuspensionTests;

/// <summary>Suspends one operation at a chosen step, and meanwhile runs another to its end.</summary>
public static class Stepper
{
    private const int MostSteps = 20_000;

    /// <summary>Only turns a wait that no interrupt ends into a failure.</summary>
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(60);

    [ThreadStatic]
    private static int t_stepsLeft;

    [ThreadStatic]
    private static Action t_afterLastStep;

    public static void Step()
    {
        if (t_stepsLeft > 0 && --t_stepsLeft == 0)
        {
            t_afterLastStep();
        }
    }

    /// <returns>False if the operation has fewer steps. The other one then runs after it.</returns>
    public static bool Suspend(Action operation, int step, Action meanwhile)
    {
        Exception failure = null;
        void RunTheOther()
        {
            var thread = new Thread(() => failure = Record.Exception(() => WithoutWaiting(meanwhile)));
            thread.IsBackground = true;
            thread.Start();
            failure = thread.Join(s_patience) ? failure : new TimeoutException("The other thread blocked.");
        }

        bool isSuspended = WithLastStep(step, RunTheOther, operation);
        if (!isSuspended)
        {
            RunTheOther();
        }

        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return isSuspended;
    }

    // A spin runs out of steps. A sleep, or a wait for a lock, throws because of the interrupt.
    private static void WithoutWaiting(Action operation)
    {
        Thread.CurrentThread.Interrupt();
        WithLastStep(MostSteps, () => throw new TimeoutException("The other thread spun."), operation);
        try
        {
            Thread.Sleep(1);
        }
        catch (ThreadInterruptedException)
        {
            return;
        }

        Assert.Fail("The interrupt was lost.");
    }

    private static bool WithLastStep(int step, Action afterIt, Action operation)
    {
        (t_stepsLeft, t_afterLastStep) = (step, afterIt);
        try
        {
            operation();
            return t_stepsLeft == 0;
        }
        finally
        {
            t_stepsLeft = 0;
        }
    }
}
