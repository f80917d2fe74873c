using System.Net.Sockets;
using System.Net.WebSockets;
using Microsoft.Win32.SafeHandles;
using static Ownership.PendingIo.SocketCases;

namespace Ownership.PendingIo;

/// <summary>
/// The last defence on Unix: each operation of the runtime that comes back for its buffer holds no share, and must
/// fail with an ordinary exception.
/// </summary>
internal static class UnixCases
{
    public static IEnumerable<Case> All =>
        from operation in Operations
        from kind in Enum.GetValues<BufferKind>()
        select Case.With(kind, operation.Name, operation.Run);

    private static IEnumerable<(string Name, Action<DoomedBuffer> Run)> Operations =>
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
        link.Send();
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
        DoomedBuffer.CheckIsOwn(arrived.ToArray());
    }

    private static void ReceiveFromWebSocket(DoomedBuffer buffer)
    {
        using var link = Link.Tcp();
        using var receiver = WebSocket.CreateFromStream(link.Reader, new() { IsServer = true });
        using var sender = WebSocket.CreateFromStream(link.Writer, new());
        Task pending = buffer.ReleaseUnder(memory => receiver.ReceiveAsync(memory, default).AsTask());
        Check.Wait(sender.SendAsync(Link.Message, WebSocketMessageType.Binary, endOfMessage: true, default));
        Check.FailsOrdinarily(pending);
    }

    private static void OnFile(DoomedBuffer buffer, Func<SafeFileHandle, Memory<byte>, Task> operation)
    {
        using SafeFileHandle file = File.OpenHandle(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, options: FileOptions.DeleteOnClose);
        RandomAccess.Write(file, Link.Message, 0);
        Check.FailsOrdinarily(buffer.ReleaseUnder(memory => operation(file, memory)));
        Check.That(RandomAccess.GetLength(file) == Link.Message.Length, "Wrong bytes were written.");
    }
}
