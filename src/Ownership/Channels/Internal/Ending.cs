using System.Runtime.ExceptionServices;
using System.Threading.Channels;

namespace Ownership.Channels.Internal;

/// <summary>Why a channel takes no more items, and what its senders and receivers are told.</summary>
internal sealed class Ending
{
    public static readonly Ending ChannelDisposed = new("The channel was disposed.", isCutOff: true, error: null);

    public static readonly Ending BroadcastDisposed = new(
        "The broadcast was disposed before it was completed, so its stream may be cut off. " +
        "Call Complete after the last value.",
        isCutOff: true,
        error: null);

    private readonly string _message;
    private readonly bool _isCutOff;

    // Captured once, so that each receiver's stack trace starts from the sender's, and not from another receiver's.
    private readonly ExceptionDispatchInfo? _error;

    private Ending(string message, bool isCutOff, Exception? error)
    {
        _message = message;
        _isCutOff = isCutOff;
        _error = error is null ? null : ExceptionDispatchInfo.Capture(error);
    }

    /// <summary>Always a new object, by which a broadcast can tell its own ending from a subscriber's.</summary>
    public static Ending Completed(Exception? error) => new(
        error is null ? "The channel was completed." : "The channel was completed with an error.",
        isCutOff: false,
        error);

    public ChannelClosedException ToException() => new(_message, _error?.SourceException);

    public void ThrowUnlessWhole(CancellationToken cancellationToken)
    {
        _error?.Throw();
        if (_isCutOff)
        {
            // A sender that shares the token may have been quicker to see it, and disposed its end on the way out.
            cancellationToken.ThrowIfCancellationRequested();
            throw ToException();
        }
    }
}
