using Ownership.Buffers;

namespace Ownership.PendingIo;

/// <summary>
/// The user's code, on a stack that looks like the socket engine's. Where the process has no such engine, it must get
/// the exception, and not the address that is meant for the kernel.
/// </summary>
internal static class NoEngineCases
{
    public static Case LookAlike => new("no-engine-look-alike", AskAsALookAlike);

    public static Case HotWorkItem => new("no-engine-hot-work-item", AskInAHotWorkItem);

    private static void AskAsALookAlike()
    {
        Memory<byte> released = Released();
        Check.ThrowsDisposed(() => System.Net.Sockets.SocketAsyncContext.TryComplete(released));
    }

    // .NET 11 inlines such a lambda into the pool's loop, filter and all. The JIT decides when, so this asks often.
    private static void AskInAHotWorkItem()
    {
        const int Rounds = 40, ItemsInARound = 20_000;
        Memory<byte> live = new byte[1], released = Released();
        int refusals = 0;
        for (int round = 0; round < Rounds; round++)
        {
            var done = new CountdownEvent(ItemsInARound);
            for (int i = 1; i <= ItemsInARound; i++)
            {
                ThreadPool.QueueUserWorkItem(
                    memory =>
                    {
                        try
                        {
                            _ = memory.Span;
                        }
                        catch (Exception failure) when (failure is ObjectDisposedException)
                        {
                            Interlocked.Increment(ref refusals);
                        }

                        done.Signal();
                    },
                    i < ItemsInARound ? live : released,
                    preferLocal: false);
            }

            Check.That(done.Wait(Check.Patience), "The pool is stuck.");
            Thread.Sleep(25);
        }

        Check.That(refusals == Rounds, $"Released memory was refused only {refusals} times of {Rounds}.");
    }

    private static Memory<byte> Released()
    {
        using Unique<Memory<byte>> buffer = OwnedMemory.Rent<byte>(1);
        return buffer.Value;
    }
}
