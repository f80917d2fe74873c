using System.Net.Sockets;
using System.Net.WebSockets;

namespace Ownership.PendingIo;

internal static class Check
{
    /// <summary>Only turns a hang into a failure.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public static void That(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    public static void Wait(Task task) => task.WaitAsync(Patience).GetAwaiter().GetResult();

    public static void ThrowsDisposed(Action use)
    {
        try
        {
            use();
        }
        catch (ObjectDisposedException)
        {
            return;
        }

        throw new InvalidOperationException("Released memory was not refused.");
    }

    public static void FailsOrdinarily(Task operation)
    {
        try
        {
            Wait(operation);
            throw new InvalidOperationException("The operation completed without its buffer.");
        }
        catch (Exception failure) when (failure is SocketException or IOException or ObjectDisposedException
            or OperationCanceledException or WebSocketException)
        {
            Console.Write(failure is SocketException socket ? socket.SocketErrorCode : failure.GetType().Name);
        }
    }
}
