using Ownership.Internal;

namespace Ownership.Channels.Internal;

/// <summary>
/// Stands between a caller's token and a channel operation, and passes a cancellation on only once the operation has
/// begun. On .NET 10, a read or write whose token is cancelled while it registers ends as cancelled and yet stays
/// queued: the read then swallows an item, and the write delivers one that its sender has disposed.
/// </summary>
internal readonly struct CancellationRelay
{
    // It has no timer and no wait handle, so it needs no disposal, which could race with its cancellation.
    private readonly CancellationTokenSource? _relayed;
    private readonly CancellationToken _original;

    /// <exception cref="OperationCanceledException">The token is cancelled already.</exception>
    public CancellationRelay(CancellationToken original)
    {
        original.ThrowIfCancellationRequested();
        _original = original;
        _relayed = original.CanBeCanceled ? new CancellationTokenSource() : null;
    }

    /// <summary>The token to give to the operation.</summary>
    public CancellationToken Token => _relayed?.Token ?? default;

    /// <summary>Call when the operation has returned its task, and dispose the result when that has ended.</summary>
    public Link Start() =>
        new(_original.Register(static relayed => ((CancellationTokenSource)relayed!).Cancel(), _relayed));

    public readonly struct Link(CancellationTokenRegistration registration) : IDisposable
    {
        public void Dispose() => Platform.Unregister(registration);
    }
}
