global using System;
global using System.Buffers;
global using System.Collections.Concurrent;
global using System.Collections.Generic;
global using System.Collections.Immutable;
global using System.IO;
global using System.IO.Compression;
global using System.Linq;
global using System.Threading;
global using System.Threading.Channels;
global using System.Threading.Tasks;
global using Microsoft.AspNetCore.Http;
global using Microsoft.Extensions.Caching.Memory;
global using Microsoft.Extensions.DependencyInjection;
global using Ownership;
global using Ownership.Buffers;
global using Ownership.Channels;
global using static World;

/// <summary>A resource that notices when it is used after its release, released twice, or never released.</summary>
sealed class Doc : IDisposable
{
    private bool _isDisposed;

    public Doc() => Interlocked.Increment(ref Undisposed);

    public int Size => Read();

    public int Read() => _isDisposed ? throw new ObjectDisposedException(nameof(Doc)) : Choose() ? 2 : 1;

    public void Print() => ObjectDisposedException.ThrowIf(_isDisposed, this);

    public async Task SaveAsync()
    {
        await Pause();
        Print();
    }

    public IEnumerable<int> Rows()
    {
        Print();
        yield return 1;
        yield return 2;
    }

    public IEnumerable<int> Totals()
    {
        Print();
        return new List<int> { 1, 2 };
    }

    public void Dispose()
    {
        Print();
        _isDisposed = true;
        Interlocked.Decrement(ref Undisposed);
    }
}

/// <summary>What the runner calls on an object that a case returns.</summary>
interface IUsable
{
    void Use();
}

/// <summary>The rest of the application. Wherever it has a choice, the runner tries both answers.</summary>
static class World
{
    public static int Undisposed;
    public static Func<bool> Choose = () => false;

    /// <summary>A task that ends only when nothing else can go on.</summary>
    public static Func<Task> Pause = () => Task.CompletedTask;

    public static event Action? Tick;

    /// <summary>A timeout that has either passed or never will.</summary>
    public static TimeSpan Limit => Choose() ? TimeSpan.Zero : Timeout.InfiniteTimeSpan;

    public static IServiceProvider Logging { get; } = new ServiceCollection().AddLogging().BuildServiceProvider();

    public static string[] Paths => new[] { "a", "b", "c" };

    public static Unique<Doc> Open(string path = "") => Unique.Create(new Doc());

    public static Shared<Doc> Load(string path = "") => Shared.Create(new Doc());

    public static Shared<Doc>? Find() => Choose() ? Load() : null;

    public static Shared<Stream> LoadStream() => Shared.Create<Stream>(new MemoryStream(new byte[8]));

    public static (Unique<Doc> Left, Unique<Doc> Right) OpenPair() => (Open(), Open());

    public static async Task<Shared<Doc>> LoadAsync(string path = "")
    {
        await FetchAsync();
        return Load();
    }

    public static IEnumerable<Unique<Doc>> OpenAll()
    {
        foreach (var path in Paths)
        {
            yield return Open(path);
        }
    }

    public static async Task FetchAsync()
    {
        await Pause();
        Parse();
    }

    public static async Task FillAsync(Memory<byte> buffer)
    {
        await Pause();
        buffer.Span.Clear();
    }

    public static int Parse() => Choose() ? throw new IOException() : 1;

    public static bool Check() => Choose();

    public static void Show(Shared<Doc> doc) => doc.Value.Print();

    public static void Show(Unique<Doc> doc) => doc.Value.Print();

    public static async Task ShowAsync(Shared<Doc> doc)
    {
        await Pause();
        doc.Value.Print();
    }

    public static void Consume([TakesOwnership] Unique<Doc> doc) => doc.Dispose();

    public static void Consume([TakesOwnership] Shared<Doc> doc) => doc.Dispose();

    public static void Send([TakesOwnership] Unique<Doc> doc)
    {
        using (doc)
        {
            doc.Value.Print();
            Parse();
        }
    }

    public static void Raise(bool isLast = false)
    {
        var handlers = Tick;
        Tick = isLast ? null : Tick;
        handlers?.Invoke();
    }
}

/// <summary>A channel that may be full or closed, and that disposes what is left in it.</summary>
sealed class Pipe : IDisposable
{
    private readonly Channel<Shared<Doc>> _channel = Channel.CreateBounded<Shared<Doc>>(2);

    public Pipe(int items = 0)
    {
        for (var i = 0; i < items; i++)
        {
            _channel.Writer.WriteAsync(Load());
        }

        if (items > 0)
        {
            _channel.Writer.Complete();
        }
    }

    public ChannelReader<Shared<Doc>> Reader => _channel.Reader;

    public ChannelWriter<Shared<Doc>> Writer => _channel.Writer;

    public void Dispose()
    {
        while (_channel.Reader.TryRead(out var left))
        {
            left.Dispose();
        }
    }
}
