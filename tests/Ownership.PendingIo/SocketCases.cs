using System.Buffers;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Ownership.PendingIo;

/// <summary>The cases that need more of a socket than a read or a write.</summary>
internal static class SocketCases
{
    public static void CloseSocket(DoomedBuffer buffer)
    {
        using var link = Link.Tcp();
        Task pending = link.ReadingSocket.ReceiveAsync(buffer.Memory).AsTask();
        buffer.Release();
        link.ReadingSocket.Dispose();
        Check.FailsOrdinarily(pending);
    }

    public static void ShutDownSocket(DoomedBuffer buffer)
    {
        using var link = Link.Tcp();
        Task<int> pending = null;
        buffer.ReleaseUnder(memory => pending = link.ReadingSocket.ReceiveAsync(memory).AsTask());
        link.ReadingSocket.Shutdown(SocketShutdown.Both);

        // Some kernels report the end of the stream before they look at the buffer.
        Check.Wait(Task.WhenAny(pending));
        if (pending is not { IsCompletedSuccessfully: true, Result: 0 })
        {
            Check.FailsOrdinarily(pending);
        }
    }

    public static void StartWithReleasedMemory(DoomedBuffer buffer)
    {
        using var link = Link.Tcp();
        buffer.Release();
        Check.ThrowsDisposed(() => Check.Wait(link.WritingSocket.SendAsync(buffer.Memory).AsTask()));
    }

    // The handler is the user's code, though the socket engine is below it on the stack.
    public static Task WithEvents(DoomedBuffer buffer, Link link, bool isSend)
    {
        var completed = new TaskCompletionSource();
        var events = new SocketAsyncEventArgs();
        events.SetBuffer(buffer.Memory);
        events.Completed += (_, _) =>
        {
            buffer.CheckSpanThrows();
            SocketError error = events.SocketError;
            events.Dispose();
            _ = error == SocketError.Success
                ? completed.TrySetResult()
                : completed.TrySetException(new SocketException((int)error));
        };
        bool isPending = isSend ? link.WritingSocket.SendAsync(events) : link.ReadingSocket.ReceiveAsync(events);
        return isPending ? completed.Task : Task.CompletedTask;
    }

    // Whether this waits, and whether it sends the data, depends on the runtime. It must only come to an end.
    public static void ConnectWithData(DoomedBuffer buffer)
    {
        using var listener = new TcpListener(Link.AnyLoopbackPort);
        listener.Start();
        using var client = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        using var events = new SocketAsyncEventArgs { RemoteEndPoint = listener.LocalEndpoint };
        var completed = new TaskCompletionSource();
        events.Completed += (_, _) => completed.SetResult();
        events.SetBuffer(buffer.Memory[..16]);
        bool isPending = false;
        OnePoolThread.WhileHeld(() =>
        {
            isPending = client.ConnectAsync(events);
            buffer.Release();
        });
        Check.Wait(isPending ? completed.Task : Task.CompletedTask);
        Console.Write(events.SocketError);
    }

    // A list of segments holds the bare array, which only a pin can keep.
    public static void ReceiveIntoPinnedArray(DoomedBuffer buffer)
    {
        if (!MemoryMarshal.TryGetArray(buffer.Memory, out ArraySegment<byte> segment))
        {
            buffer.Release();
            return;
        }

        using var link = Link.Tcp();
        using MemoryHandle pin = buffer.Memory.Pin();
        Task pending = buffer.ReleaseUnder(_ => link.ReadingSocket.ReceiveAsync([segment]));
        link.Send();
        Check.Wait(pending);
        Check.That(segment.AsSpan().StartsWith(Link.Message), "Wrong bytes arrived.");
    }

    public static void Udp(DoomedBuffer buffer, Func<Socket, Memory<byte>, Task> receive)
    {
        using var udp = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        udp.Bind(Link.AnyLoopbackPort);
        Task pending = buffer.ReleaseUnder(memory => receive(udp, memory));
        udp.SendTo(Link.Message, udp.LocalEndPoint);
        Check.FailsOrdinarily(pending);
    }
}
