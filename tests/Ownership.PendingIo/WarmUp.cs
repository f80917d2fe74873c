using Ownership.Buffers;

namespace Ownership.PendingIo;

/// <summary>
/// Makes pending receives hot, as they are in a server. The JIT then inlines the socket engine's methods into one
/// another, and they vanish from the stack. It goes furthest with DOTNET_ReadyToRun=0.
/// </summary>
internal static class WarmUp
{
    private const int RoundTrips = 150_000;

    public static void Run()
    {
        using var link = Link.Tcp();
        link.ReadingSocket.NoDelay = link.WritingSocket.NoDelay = true;
        Task echo = Task.Run(async () =>
        {
            using Unique<Memory<byte>> buffer = OwnedMemory.Rent<byte>(1);
            while (await link.ReadingSocket.ReceiveAsync(buffer.Value) > 0)
            {
                link.ReadingSocket.Send(buffer.Value.Span);
            }
        });
        for (int i = 0; i < RoundTrips; i++)
        {
            link.Writer.WriteByte(1);
            Check.That(link.Writer.ReadByte() == 1, "The echo is wrong.");
        }

        link.Writer.Dispose();
        Check.Wait(echo);
    }
}
