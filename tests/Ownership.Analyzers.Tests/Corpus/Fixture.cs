global using System;
global using System.Buffers;
global using System.Collections.Concurrent;
global using System.Collections.Generic;
global using System.Diagnostics;
global using System.Diagnostics.CodeAnalysis;
global using System.IO;
global using System.Linq;
global using System.Threading;
global using System.Threading.Channels;
global using System.Threading.Tasks;
global using Ownership;
global using Ownership.Buffers;
global using static App;

class Image : IDisposable
{
    public int Width { get; set; }
    public string Name { get; set; } = "";
    public bool IsDisposed { get; private set; }
    public Memory<byte> Pixels { get; }
    public void Draw() { }
    public Task<int> SaveAsync() => Task.FromResult(0);
    public void Dispose() => IsDisposed = true;
}

/// <summary>The rest of the application. The analysis sees only these signatures.</summary>
static class App
{
    public static Unique<Image> Open() => Unique.Create(new Image());
    public static Shared<Image> Load() => Shared.Create(new Image());
    public static Unique<Image>? Find() => null;
    public static Task<Unique<Image>> OpenAsync() => Task.FromResult(Open());
    public static ValueTask<Shared<Image>> LoadAsync() => new(Load());
    public static (Unique<Image> Left, Unique<Image> Right) OpenPair() => (Open(), Open());
    public static void OpenInto(out Unique<Image> image) => image = Open();
    public static bool TryOpen([NotNullWhen(true)] out Unique<Image>? image) => (image = Find()) != null;
    public static void Show(Unique<Image> image) { }
    public static void Show(Shared<Image> image) { }
    public static Task ShowAsync(Shared<Image> image) => Task.CompletedTask;
    public static void Consume([TakesOwnership] Unique<Image> image) => image.Dispose();
    public static void Consume([TakesOwnership] Shared<Image> image) => image.Dispose();
    public static bool Check() => true;
    public static void Work() { }
    public static void Log(object? message) { }
    [DoesNotReturn]
    public static void Fail() => throw new InvalidOperationException();
}

/// <summary>The fields that cases may use.</summary>
[AutoDispose]
partial class Fixture
{
    protected Unique<Image>? _unique;
    protected Shared<Image>? _shared;
    protected Shared<Image>? _other;
    protected readonly List<Unique<Image>> _list = new();
    protected readonly Dictionary<string, Shared<Image>> _byName = new();
    protected readonly Queue<Unique<Image>> _queue = new();
    protected readonly AtomicShared<Image> _slot = new();
    protected readonly Channel<Shared<Image>> _channel = Channel.CreateBounded<Shared<Image>>(4);
    protected Weak<Image> _weak = null!;
    protected Image? _image;
    protected Action? _callback;
    [Borrowed]
    protected Shared<Image>? _lent;

    public Shared<Image>? Current { get; set; }

    [return: Borrowed]
    protected Shared<Image> Peek() => _shared!;
}
