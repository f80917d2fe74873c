using System.IO.Compression;

namespace FanOut.Consumers;

/// <summary>Compresses into a stream, which it leaves open.</summary>
internal sealed class GzipWriter : IConsumer, IDisposable
{
    // A header, an empty last block, and a checksum and length of zero.
    private static readonly byte[] s_emptyGzip = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    private readonly Stream _destination;

    // Gathers the compressor's small writes into one for each chunk, and lets them be counted.
    private readonly MemoryStream _pending = new();
    private readonly GZipStream _gzip;
    private long _written;

    public GzipWriter(Stream destination)
    {
        _destination = destination;
        _gzip = new GZipStream(_pending, CompressionLevel.Fastest, leaveOpen: true);
    }

    public ValueTask ConsumeAsync(ReadOnlyMemory<byte> chunk, CancellationToken cancellationToken)
    {
        _gzip.Write(chunk.Span);
        WritePending();
        return ValueTask.CompletedTask;
    }

    /// <summary>Ends the gzip, and returns its length.</summary>
    public long Finish()
    {
        _gzip.Dispose();
        if (_written + _pending.Length == 0)
        {
            // GZipStream writes nothing for no input, and gunzip rejects a file of no bytes.
            _pending.Write(s_emptyGzip);
        }

        WritePending();
        return _written;
    }

    public void Dispose() => _gzip.Dispose();

    private void WritePending()
    {
        _pending.WriteTo(_destination);
        _written += _pending.Length;
        _pending.SetLength(0);
    }
}
