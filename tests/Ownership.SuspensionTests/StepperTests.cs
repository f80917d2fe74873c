namespace Ownership.SuspensionTests;

/// <summary>Shows that each way of waiting for a suspended thread is found.</summary>
public class StepperTests
{
    private readonly object _gate = new();
    private int _turn;

    [Theory]
    [InlineData(false, typeof(TimeoutException))]
    [InlineData(true, typeof(ThreadInterruptedException))]
    public void Suspend_InATurnThatTheOtherSpinsFor_Fails(bool sleeps, Type failure)
    {
        void TakeTurn()
        {
            for (SpinWait spinner = default; Interlocked.Exchange(ref _turn, 1) != 0; Stepper.Step())
            {
                if (sleeps)
                {
                    spinner.SpinOnce();
                }
            }

            Stepper.Step();
            Volatile.Write(ref _turn, 0);
        }

        Assert.Throws(failure, () => Stepper.Suspend(TakeTurn, step: 1, meanwhile: TakeTurn));
        Assert.False(Stepper.Suspend(TakeTurn, step: 2, meanwhile: TakeTurn));
    }

    [Fact]
    public void Suspend_UnderALockThatTheOtherTakes_Fails()
    {
        void TakeLock()
        {
            lock (_gate)
            {
                Stepper.Step();
            }
        }

        Assert.Throws<ThreadInterruptedException>(() => Stepper.Suspend(TakeLock, step: 1, meanwhile: TakeLock));
    }
}
