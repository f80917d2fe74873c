using System.Buffers;
using Docs.Tests.Recipes;

namespace Ownership.PendingIo;

/// <summary>The promise for every system: an operation that holds a share is safe when the other owners go.</summary>
internal static class SharedCases
{
    private static readonly (string Name, Func<Link> Open)[] s_links =
    [
        ("socket", Link.Tcp),
        ("named-pipe", Link.NamedPipe),
        ("default-named-pipe", Link.DefaultNamedPipe),
        ("anonymous-pipe", Link.AnonymousPipe),
        ("process", Link.Cat),
    ];

    public static IEnumerable<Case> All => s_links.SelectMany(link => new[]
    {
        Case.With(BufferKind.Rented, $"shared-{link.Name}-read", buffer => Read(buffer, link.Open)),
        Case.With(BufferKind.Native, $"shared-{link.Name}-read", buffer => Read(buffer, link.Open)),
        Case.With(BufferKind.Rented, $"shared-{link.Name}-write", buffer => Write(buffer, link.Open)),
        Case.With(BufferKind.Native, $"shared-{link.Name}-write", buffer => Write(buffer, link.Open)),
        new Case($"connection-{link.Name}, late bytes", () => DisposeConnection(link.Open, SendIfOpen)),
        new Case($"connection-{link.Name}, peer closes", () => DisposeConnection(link.Open, Close)),
        new Case($"connection-{link.Name}, cancelled", () => DisposeConnection(link.Open, Cancel)),
    });

    private static void Read(DoomedBuffer buffer, Func<Link> open)
    {
        using Link link = open();
        Task pending = buffer.UseAsync(async memory =>
        {
            int count = await new WatchedStream(link.Reader).ReadAsync(memory);
            Check.That(memory.Span[..count].SequenceEqual(Link.Message), "Wrong bytes arrived.");
        });
        buffer.Release();
        link.Send();
        Check.Wait(pending);
    }

    private static void Write(DoomedBuffer buffer, Func<Link> open)
    {
        // Windows may take the whole of a first send at once.
        const int Writes = 3;
        using Link link = open();
        Task pending = buffer.UseAsync(async memory =>
        {
            for (int i = 0; i < Writes; i++)
            {
                await link.Writer.WriteAsync(memory);
            }
        });
        Check.That(!pending.IsCompleted, $"The operation is not pending. {pending.Exception}");
        buffer.Release();
        byte[] arrived = new byte[Writes * DoomedBuffer.Length];
        Check.Wait(Task.WhenAll(pending, link.Reader.ReadExactlyAsync(arrived).AsTask()));
        DoomedBuffer.CheckIsOwn(arrived);
    }

    // Whether closing the stream ends the read depends on the system. If it does not, 'end' does.
    private static void DisposeConnection(Func<Link> open, Action<Link, CancellationTokenSource> end)
    {
        using Link link = open();
        using var cancellation = new CancellationTokenSource();
        var pool = new CountingPool();
        var stream = new WatchedStream(link.Reader)
        {
            OnReadEnded = () => Check.That(pool.Returned == 0, "The array went back under the read."),
        };
        var connection = new Connection(stream, pool);
        Task<string> read = connection.ReadAsync(cancellation.Token);

        connection.Dispose();
        end(link, cancellation);

        Check.Wait(Task.WhenAny(read));
        if (read is not { IsCompletedSuccessfully: true, Result: "" or "abc" })
        {
            Check.FailsOrdinarily(read);
        }

        Check.That(pool.Returned == 1, "The array did not go back once.");
    }

    private static void SendIfOpen(Link link, CancellationTokenSource _)
    {
        try
        {
            link.Send();
        }
        catch (IOException)
        {
            // The close has ended the read, and broken the link.
        }
    }

    private static void Close(Link link, CancellationTokenSource _) => link.Writer.Dispose();

    private static void Cancel(Link _, CancellationTokenSource cancellation) => cancellation.Cancel();

    private sealed class CountingPool : ArrayPool<byte>
    {
        private int _returned;

        public int Returned => Volatile.Read(ref _returned);

        public override byte[] Rent(int minimumLength) => new byte[minimumLength];

        public override void Return(byte[] array, bool clearArray = false) => Interlocked.Increment(ref _returned);
    }
}
