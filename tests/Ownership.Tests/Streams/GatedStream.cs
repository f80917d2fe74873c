namespace Ownership.Tests.Streams;

/// <summary>Holds each read, write and flush until its gate opens, and records how it is closed.</summary>
internal sealed class GatedStream : MemoryStream
{
    public GatedStream() => base.Write([1, 2, 3], 0, 3);

    public TaskCompletionSource Entered { get; } = Gate();

    public TaskCompletionSource Open { get; } = Gate();

    public List<string> Closes { get; } = [];

    public bool IsSocket { get; set; }

    public CancellationToken LastToken { get; private set; }

    public override bool CanSeek => !IsSocket && base.CanSeek;

    public override bool CanTimeout => true;

    public override int ReadTimeout { get; set; }

    public override int WriteTimeout { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => PassAsync(default).GetAwaiter().GetResult();

    public override void Write(byte[] buffer, int offset, int count) => PassAsync(default).GetAwaiter().GetResult();

    public override void Flush() => PassAsync(default).GetAwaiter().GetResult();

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        PassAsync(cancellationToken);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(PassAsync(cancellationToken));

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        PassAsync(cancellationToken);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(PassAsync(cancellationToken));

    public override Task FlushAsync(CancellationToken cancellationToken) => PassAsync(LastToken = cancellationToken);

    public override Task CopyToAsync(Stream destination, int bufferSize, CancellationToken cancellationToken) =>
        IsSocket ? PassAsync(cancellationToken) : base.CopyToAsync(destination, bufferSize, cancellationToken);

#pragma warning disable CA2215 // The base would record a second, synchronous close.
    public override ValueTask DisposeAsync()
#pragma warning restore CA2215
    {
        Closes.Add("async");
        return default;
    }

    protected override void Dispose(bool disposing)
    {
        Closes.Add("sync");
        base.Dispose(disposing);
    }

    private async Task<int> PassAsync(CancellationToken token)
    {
        Entered.TrySetResult();
        await Open.Task.WaitAsync(Patience, token).ConfigureAwait(false);
        Assert.Empty(Closes);
        return 0;
    }
}
