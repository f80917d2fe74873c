using Ownership.Internal;

namespace Ownership.Channels.Internal;

/// <summary>
/// Stands between a caller's token and a channel operation, and passes a cancellation on only once the operation has
/// begun. On .NET 10, a read or write whose token is cancelled while it registers ends as cancelled and yet stays
/// queued: the read then swallows an item, and the write delivers one that its sender has disposed. That is
/// dotnet/runtime#132094, and this class can go once every supported runtime has its fix.
/// </summary>
/// <remarks>It has no timer and no wait handle, so it needs no disposal, which could race with its Cancel.</remarks>
internal sealed class CancellationRelay : CancellationTokenSource
{
    private CancellationToken _original;
    private CancellationTokenRegistration _registration;

    /// <summary>Null for a token that cannot be cancelled. Reusing the spare saves a wait three allocations.</summary>
    public static CancellationRelay? For(ref CancellationRelay? spare, CancellationToken original)
    {
        if (!original.CanBeCanceled)
        {
            return null;
        }

        CancellationRelay relay = Interlocked.Exchange(ref spare, null) ?? new CancellationRelay();
        relay._original = original;
        return relay;
    }

    /// <summary>Call once the operation, which was given this relay's token, has returned its task.</summary>
    public void Start() =>
        _registration = _original.Register(static relay => ((CancellationRelay)relay!).Cancel(), this);

    /// <summary>Call once the operation has ended.</summary>
    public void Stop(ref CancellationRelay? spare)
    {
        Platform.Unregister(_registration);

        // If the token is still not cancelled, the callback has not begun, and now it never will.
        if (!_original.IsCancellationRequested)
        {
            (_original, _registration) = (default, default);
            Volatile.Write(ref spare, this);
        }
    }
}
