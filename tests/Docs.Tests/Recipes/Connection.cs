using System.Buffers;
using System.Text;
using Ownership;
using Ownership.Buffers;

namespace Docs.Tests.Recipes;

// Ownership.PendingIo also runs this over real sockets and pipes, on each system.
// begin-snippet: recipe-connection
internal sealed class Connection(Stream stream, ArrayPool<byte> pool) : IDisposable
{
    private readonly Shared<Memory<byte>> _buffer = OwnedMemory.Rent(4096, pool).MoveToShared();

    public async Task<string> ReadAsync(CancellationToken token)
    {
        using Shared<Memory<byte>> buffer = _buffer.Clone(); // this read's own share
        int count = await stream.ReadAsync(buffer.Value, token);
        return Encoding.ASCII.GetString(buffer.Value.Span[..count]);
    }

    public void Dispose()
    {
        _buffer.Dispose(); // a pending read keeps the array
        stream.Dispose();
    }
}
// end-snippet
