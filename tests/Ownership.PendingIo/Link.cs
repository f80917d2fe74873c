using System.Diagnostics;
using System.IO.Pipes;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Ownership.PendingIo;

/// <summary>Two streams on this machine: what is written to one is read from the other.</summary>
internal sealed record Link(Stream Reader, Stream Writer, Process Process = null) : IDisposable
{
    public static readonly byte[] Message = [.. "abc"u8];

    private static readonly Lazy<X509Certificate2> s_certificate = new(MakeCertificate);

    public static IPEndPoint AnyLoopbackPort => new(IPAddress.Loopback, 0);

    public Socket ReadingSocket => ((NetworkStream)Reader).Socket;

    public Socket WritingSocket => ((NetworkStream)Writer).Socket;

    public static Link Tcp()
    {
        // Small windows, so that a long send has to wait.
        using var listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        listener.ReceiveBufferSize = 64 * 1024;
        listener.Bind(AnyLoopbackPort);
        listener.Listen();
        var client = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        client.SendBufferSize = 16 * 1024;
        client.Connect(listener.LocalEndPoint);
        return new(new NetworkStream(listener.Accept(), ownsSocket: true), new NetworkStream(client, ownsSocket: true));
    }

    public static Link Tls()
    {
        X509Certificate2 certificate = s_certificate.Value;
        Link tcp = Tcp();
        var server = new SslStream(tcp.Reader);
        var client = new SslStream(tcp.Writer, false, (_, offered, _, _) => certificate.Equals(offered));
        Check.Wait(Task.WhenAll(
            server.AuthenticateAsServerAsync(certificate), client.AuthenticateAsClientAsync("localhost")));

        // The server writes, since a client that closes with the session tickets unread resets the connection.
        tcp.ReadingSocket.SendBufferSize = 16 * 1024;
        return new(client, server);
    }

    public static Link NamedPipe() => NamedPipe(PipeOptions.Asynchronous);

    public static Link DefaultNamedPipe() => NamedPipe(PipeOptions.None);

    public static Link AnonymousPipe()
    {
        var server = new AnonymousPipeServerStream(PipeDirection.In);
        return new(server, new AnonymousPipeClientStream(PipeDirection.Out, server.ClientSafePipeHandle));
    }

    /// <summary>The input and output of a process that copies one to the other, and ends with its input.</summary>
    public static Link Cat()
    {
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new(Path.Combine(AppContext.BaseDirectory, "Ownership.PendingIo.exe"), "--cat")
            : new("cat");
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        var cat = Process.Start(start);
        return new(cat.StandardOutput.BaseStream, cat.StandardInput.BaseStream, cat);
    }

    public void Send()
    {
        Writer.Write(Message);
        Writer.Flush();
    }

    public void Dispose()
    {
        Writer.Dispose();
        Process?.WaitForExit();
        Reader.Dispose();
        Process?.Dispose();
    }

    private static Link NamedPipe(PipeOptions options)
    {
        string name = Guid.NewGuid().ToString("N")[..16];
        var server = new NamedPipeServerStream(name, PipeDirection.In, 1, default, options);
        var client = new NamedPipeClientStream(".", name, PipeDirection.Out, options);
        Check.Wait(Task.WhenAll(server.WaitForConnectionAsync(), client.ConnectAsync()));
        return new(server, client);
    }

    private static X509Certificate2 MakeCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        DateTimeOffset now = DateTimeOffset.UtcNow;
        return new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
    }
}
