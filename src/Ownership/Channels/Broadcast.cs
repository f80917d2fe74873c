using System.Threading.Channels;
using Ownership.Channels.Internal;
using Ownership.Internal;
using Ownership.Tasks.Internal;

namespace Ownership.Channels;

/// <summary>Gives each subscriber its own share of every value that is published, through a queue of its own.</summary>
/// <remarks>
/// The broadcast owns nothing: each subscription, with what is queued in it, belongs to its subscriber. Every member
/// is thread-safe. Values from publishers on different threads may reach subscribers in different orders.
/// </remarks>
/// <typeparam name="T">The type of the values.</typeparam>
public sealed class Broadcast<T> : IDisposable
    where T : notnull
{
    [Borrowed]
    private readonly Subscribers<Shared<T>> _subscribers = new();

    /// <summary>Starts a subscription to the values that are published from now on. Dispose it to end it.</summary>
    /// <remarks>If the broadcast is completed or disposed, the subscription is empty and ends as the others.</remarks>
    /// <param name="capacity">How far the subscriber may fall behind; at least 1.</param>
    /// <param name="whenFull">Whether it then holds up the publisher, or which value it loses.</param>
    /// <exception cref="ArgumentOutOfRangeException">The capacity is under 1, or the mode is unknown.</exception>
    public OwningChannel<Shared<T>> Subscribe(
        int capacity, BoundedChannelFullMode whenFull = BoundedChannelFullMode.Wait)
    {
        var subscription = new OwningChannel<Shared<T>>(capacity, whenFull);
        _subscribers.Add(subscription);
        return subscription;
    }

    /// <summary>Sends a clone to each subscription, and waits for those that are full.</summary>
    /// <remarks>
    /// Every send has begun when this returns its task, so a full subscription does not delay this value for the
    /// others, and values arrive in the order of the calls. A subscription that ends meanwhile is passed over.
    /// </remarks>
    /// <param name="value">Borrowed, and only until this returns its task.</param>
    /// <param name="cancellationToken">Withdraws the value from the subscriptions that have not queued it yet.</param>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ObjectDisposedException"><paramref name="value"/> is spent.</exception>
    /// <exception cref="ChannelClosedException">The broadcast ended before every subscriber had the value.</exception>
    /// <exception cref="OperationCanceledException">The publish was cancelled.</exception>
    public ValueTask PublishAsync(Shared<T> value, CancellationToken cancellationToken = default)
    {
        Throw.IfNull(value);

        // The sends may dispose dropped values, whose releases could spend the caller's handle halfway through.
        return DeliverAsync(value.Clone(), cancellationToken);
    }

    /// <summary>
    /// Ends every subscription after what is queued in it, and refuses further values and those that are waiting.
    /// Does nothing if the broadcast is completed or disposed already.
    /// </summary>
    /// <param name="error">What subscribers are told after their last value, if the stream is not whole.</param>
    public void Complete(Exception? error = null) => _subscribers.Close(Ending.Completed(error));

    /// <summary>
    /// Unless the broadcast was completed, ends every subscription with a <see cref="ChannelClosedException"/> after
    /// what is queued in it, so that a stream that was cut off does not look whole.
    /// </summary>
    public void Dispose() => _subscribers.Close(Ending.BroadcastDisposed);

    private async ValueTask DeliverAsync([TakesOwnership] Shared<T> value, CancellationToken cancellationToken)
    {
        List<Task>? waiting = null;
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var subscription in _subscribers.Snapshot() ?? throw _subscribers.Ending!.ToException())
            {
                Task send = SendAsync(subscription, value.Clone(), cancellationToken);
                if (!send.HasSucceeded())
                {
                    (waiting ??= []).Add(send);
                }
            }
        }
        finally
        {
            await Discard.QuietlyAsync(value).ConfigureAwait(false);
        }

        if (waiting is not null)
        {
            await Task.WhenAll(waiting).ConfigureAwait(false);
        }
    }

    private async Task SendAsync(
        OwningChannel<Shared<T>> subscription, [TakesOwnership] Shared<T> clone, CancellationToken cancellationToken)
    {
        try
        {
            await subscription.SendAsync(clone, cancellationToken).ConfigureAwait(false);
        }
        catch (ChannelClosedException) when (subscription.Queue.Ending != _subscribers.Ending)
        {
            // The subscriber left, which is no concern of the publisher's.
        }
    }
}
