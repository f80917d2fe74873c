using System.Buffers;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Ownership.PendingIo;

/// <summary>The operations of the runtime that come back for a buffer after their call has returned.</summary>
internal static class Cases
{
    private static readonly byte[] s_message = [1, 2, 3];

    public static IEnumerable<(string Name, Action<DoomedBuffer> Run)> All =>
    [
        ("socket-close", CloseSocket),
        ("socket-shutdown", ShutDownSocket),
        ("socket-stale", StartWithReleasedMemory),
        ("socket-receive", buffer => Read(buffer, Link.Tcp, (link, m) => link.ReadingSocket.ReceiveAsync(m).AsTask())),
        ("socket-send", buffer => Write(buffer, Link.Tcp, (link, m) => link.WritingSocket.SendAsync(m).AsTask())),
        ("events-receive", buffer => Read(buffer, Link.Tcp, (link, _) => WithEvents(buffer, link, isSend: false))),
        ("events-send", buffer => Write(buffer, Link.Tcp, (link, _) => WithEvents(buffer, link, isSend: true))),
        ("events-connect", ConnectWithData),
        ("packets-send", buffer => Write(buffer, Link.Tcp, (link, m) => link.WritingSocket.SendFileAsync(
            null, m, default, TransmitFileOptions.UseDefaultWorkerThread).AsTask())),
        ("list-receive", ReceiveIntoPinnedArray),
        ("udp-receive", buffer => Udp(buffer, (udp, m) => udp.ReceiveFromAsync(m, Link.AnyLoopbackPort).AsTask())),
        ("udp-message", buffer => Udp(buffer, (udp, m) => udp.ReceiveMessageFromAsync(m, udp.LocalEndPoint).AsTask())),
        ("websocket-receive", ReceiveFromWebSocket),
        ("file-read", buffer => OnFile(buffer, (file, m) => RandomAccess.ReadAsync(file, m, 0).AsTask())),
        ("file-write", buffer => OnFile(buffer, (file, m) => RandomAccess.WriteAsync(file, m, 0).AsTask())),
        ("file-scatter", buffer => OnFile(buffer, (file, m) => RandomAccess.ReadAsync(file, [m, m], 0).AsTask())),
        ("file-gather", buffer => OnFile(buffer, (file, m) => RandomAccess.WriteAsync(file, [m, m], 0).AsTask())),
        .. BothWays("network-stream", Link.Tcp),
        .. BothWays("tls", Link.Tls),
        .. BothWays("named-pipe", Link.NamedPipe),
        .. BothWays("anonymous-pipe", Link.AnonymousPipe),
        .. BothWays("process", Link.Cat),
    ];

    private static (string, Action<DoomedBuffer>)[] BothWays(string name, Func<Link> open) =>
    [
        ($"{name}-read", buffer => Read(buffer, open, (link, m) => link.Reader.ReadAsync(m).AsTask())),
        ($"{name}-write", buffer => Write(buffer, open, (link, m) => link.Writer.WriteAsync(m).AsTask())),
    ];

    private static void Read(DoomedBuffer buffer, Func<Link> open, Func<Link, Memory<byte>, Task> read)
    {
        using Link link = open();
        Task pending = buffer.ReleaseUnder(memory => read(link, memory));
        link.Writer.Write(s_message);
        Check.FailsOrdinarily(pending);
    }

    private static void Write(DoomedBuffer buffer, Func<Link> open, Func<Link, Memory<byte>, Task> write)
    {
        using Link link = open();
        Task pending = buffer.ReleaseUnder(memory => write(link, memory));
        var arrived = new MemoryStream();
        Task drain = link.Reader.CopyToAsync(arrived);
        Check.FailsOrdinarily(pending);
        link.Writer.Dispose();
        Check.Wait(drain);
        Check.That(arrived.Length > 0, "Nothing arrived.");
        Check.That(!arrived.ToArray().AsSpan().ContainsAnyExcept(DoomedBuffer.OwnByte), "Wrong bytes arrived.");
    }

    private static void CloseSocket(DoomedBuffer buffer)
    {
        using var link = Link.Tcp();
        Task pending = link.ReadingSocket.ReceiveAsync(buffer.Memory).AsTask();
        buffer.Release();
        link.ReadingSocket.Dispose();
        Check.FailsOrdinarily(pending);
    }

    private static void ShutDownSocket(DoomedBuffer buffer)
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

    private static void StartWithReleasedMemory(DoomedBuffer buffer)
    {
        using var link = Link.Tcp();
        buffer.Release();
        Check.ThrowsDisposed(() => Check.Wait(link.WritingSocket.SendAsync(buffer.Memory).AsTask()));
    }

    // The handler is the user's code, though the socket engine is below it on the stack.
    private static Task WithEvents(DoomedBuffer buffer, Link link, bool isSend)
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

    // Whether the data is sent at all, and a failure to send it reported, depends on the runtime.
    private static void ConnectWithData(DoomedBuffer buffer)
    {
        using var listener = new TcpListener(Link.AnyLoopbackPort);
        listener.Start();
        using var client = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        using var events = new SocketAsyncEventArgs { RemoteEndPoint = listener.LocalEndpoint };
        var completed = new TaskCompletionSource();
        events.Completed += (_, _) => completed.SetResult();
        events.SetBuffer(buffer.Memory[..16]);
        Check.Wait(buffer.ReleaseUnder(_ => client.ConnectAsync(events) ? completed.Task : Task.CompletedTask));
        Console.Write($"{events.SocketError} {events.BytesTransferred}");
    }

    // A list of segments holds the bare array, which only a pin can keep.
    private static void ReceiveIntoPinnedArray(DoomedBuffer buffer)
    {
        if (!MemoryMarshal.TryGetArray(buffer.Memory, out ArraySegment<byte> segment))
        {
            buffer.Release();
            return;
        }

        using var link = Link.Tcp();
        using MemoryHandle pin = buffer.Memory.Pin();
        Task pending = buffer.ReleaseUnder(_ => link.ReadingSocket.ReceiveAsync([segment]));
        link.Writer.Write(s_message);
        Check.Wait(pending);
        Check.That(segment.AsSpan().StartsWith(s_message), "Wrong bytes arrived.");
    }

    private static void Udp(DoomedBuffer buffer, Func<Socket, Memory<byte>, Task> receive)
    {
        using var udp = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        udp.Bind(Link.AnyLoopbackPort);
        Task pending = buffer.ReleaseUnder(memory => receive(udp, memory));
        udp.SendTo(s_message, udp.LocalEndPoint);
        Check.FailsOrdinarily(pending);
    }

    private static void ReceiveFromWebSocket(DoomedBuffer buffer)
    {
        using var link = Link.Tcp();
        using var receiver = WebSocket.CreateFromStream(link.Reader, new() { IsServer = true });
        using var sender = WebSocket.CreateFromStream(link.Writer, new());
        Task pending = buffer.ReleaseUnder(memory => receiver.ReceiveAsync(memory, default).AsTask());
        Check.Wait(sender.SendAsync(s_message, WebSocketMessageType.Binary, endOfMessage: true, default));
        Check.FailsOrdinarily(pending);
    }

    private static void OnFile(DoomedBuffer buffer, Func<SafeFileHandle, Memory<byte>, Task> operation)
    {
        using SafeFileHandle file = File.OpenHandle(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, options: FileOptions.DeleteOnClose);
        RandomAccess.Write(file, s_message, 0);
        Check.FailsOrdinarily(buffer.ReleaseUnder(memory => operation(file, memory)));
        Check.That(RandomAccess.GetLength(file) == s_message.Length, "Wrong bytes were written.");
    }
}
