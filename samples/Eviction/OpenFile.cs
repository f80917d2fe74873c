using Microsoft.Win32.SafeHandles;

namespace Eviction;

/// <summary>An open file that many may read at once, each at its own offset.</summary>
internal sealed class OpenFile : IDisposable
{
    private readonly FileStream _stream;
    private readonly SafeFileHandle _handle;

    public OpenFile(string path)
    {
        _stream = Files.OpenToRead(path);
        if (!_stream.CanSeek)
        {
            _stream.Dispose();
            throw new IOException($"Cannot share '{path}': it is a pipe or terminal, which can be read only once.");
        }

        _handle = _stream.SafeFileHandle;
    }

    public ValueTask<int> ReadAsync(Memory<byte> buffer, long offset, CancellationToken cancellationToken) =>
        RandomAccess.ReadAsync(_handle, buffer, offset, cancellationToken);

    public void Dispose() => _stream.Dispose();
}
