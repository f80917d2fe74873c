using System.Text;
using Microsoft.Extensions.ObjectPool;
using Ownership.Buffers;

namespace Eviction;

/// <summary>Gives the start of a file's first line, in a pooled builder.</summary>
internal sealed class Previews
{
    private const int Width = 48;

    private readonly RetainingCache<string, OpenFile> _files;
    private readonly CountingPolicy _policy = new();
    private readonly DefaultObjectPool<StringBuilder> _pool;
    private int _filesOpened;

    public Previews(RetainingCache<string, OpenFile> files)
    {
        _files = files;
        _pool = new DefaultObjectPool<StringBuilder>(_policy, maximumRetained: 16);
    }

    public int FilesOpened => Volatile.Read(ref _filesOpened);

    public int BuildersMade => _policy.Made;

    /// <summary>The caller need not know of the pool: disposing the handle returns the builder.</summary>
    public async Task<Unique<StringBuilder>> ReadAsync(string path, CancellationToken cancellationToken)
    {
        using Unique<StringBuilder> text = Unique.Create(_pool.Get(), _pool.Return);
        using Shared<OpenFile> file = _files.GetOrCreate(Path.GetFullPath(path), Open);
        using Unique<Memory<byte>> buffer = OwnedMemory.Rent<byte>(Width * 4);

        int length = await file.Value.ReadAsync(buffer.Value, offset: 0, cancellationToken);
        string start = Encoding.UTF8.GetString(buffer.Value.Span[..length]).TrimStart('\uFEFF');
        foreach (Rune rune in start.EnumerateRunes().TakeWhile(rune => rune.Value is not ('\r' or '\n')).Take(Width))
        {
            // A binary file must not send escape codes to the terminal.
            text.Value.Append(Rune.IsControl(rune) ? "." : rune.ToString());
        }

        return text.Move();
    }

    private OpenFile Open(string path)
    {
        Interlocked.Increment(ref _filesOpened);
        return new OpenFile(path);
    }

    private sealed class CountingPolicy : StringBuilderPooledObjectPolicy
    {
        private int _made;

        public int Made => Volatile.Read(ref _made);

        public override StringBuilder Create()
        {
            Interlocked.Increment(ref _made);
            return base.Create();
        }
    }
}
