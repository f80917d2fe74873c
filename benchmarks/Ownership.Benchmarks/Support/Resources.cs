using System.Runtime.InteropServices;

namespace Ownership.Benchmarks;

/// <summary>
/// The value that every contender owns. Its release does next to nothing, to leave only their own cost.
/// </summary>
public sealed class Resource : IDisposable
{
    public int Id { get; private set; } = 1;

    public void Dispose() => Id = 0;
}

public sealed class AsyncResource : IAsyncDisposable
{
    public ValueTask DisposeAsync() => default;
}

public sealed class ResourceHandle() : SafeHandle(invalidHandleValue: 0, ownsHandle: true)
{
    public override bool IsInvalid => false;

    protected override bool ReleaseHandle() => true;
}
