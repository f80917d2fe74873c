using System.Reflection;
using System.Threading.Channels;
using Microsoft.Coyote.Runtime;
using Ownership.Channels;

namespace Ownership.ConcurrencyTests.Channels;

/// <summary>
/// The runtime's channel is not rewritten, so Coyote takes each call to it as one step. These wrappers let it switch
/// threads around those steps, and fail where .NET 10 could lose an item: when a token is cancelled during the call.
/// </summary>
internal static class Interleaved
{
    public static OwningChannel<T> Interleave<T>(this OwningChannel<T> channel)
        where T : IDisposable
    {
        object queue = Fields(channel).Single().GetValue(channel);
        Replace<ChannelReader<T>>(queue, Interleave);
        Replace<ChannelWriter<T>>(queue, Interleave);
        return channel;
    }

    public static ChannelReader<T> Interleave<T>(this ChannelReader<T> reader) => new Reader<T>(reader);

    public static ChannelWriter<T> Interleave<T>(this ChannelWriter<T> writer) => new Writer<T>(writer);

    private static FieldInfo[] Fields(object holder) =>
        holder.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic);

    private static void Replace<TField>(object holder, Func<TField, TField> wrap)
    {
        FieldInfo field = Fields(holder).Single(field => field.FieldType == typeof(TField));
        field.SetValue(holder, wrap((TField)field.GetValue(holder)));
    }

    private static TResult Step<TResult>(Func<TResult> call)
    {
        SchedulingPoint.Interleave();

        // The call may wake a waiter under the runtime's lock, and a switch there would block a thread for real.
        SchedulingPoint.Suppress();
        TResult result = call();
        SchedulingPoint.Resume();
        SchedulingPoint.Interleave();
        return result;
    }

    // These take method groups, because Coyote cannot rewrite a lambda that returns the runtime's ValueTask.
    private static TResult Wait<TResult>(Func<CancellationToken, TResult> call, CancellationToken token) =>
        Step(() => call(token));

    private static TResult Move<TResult>(Func<CancellationToken, TResult> call, CancellationToken token)
    {
        bool wasCancelled = token.IsCancellationRequested;
        return Step(() =>
        {
            Assert.True(wasCancelled == token.IsCancellationRequested, "A token was cancelled as it registered.");
            return call(token);
        });
    }

    private static Func<CancellationToken, TResult> Bind<T, TResult>(
        Func<T, CancellationToken, TResult> call, T item) => token => call(item, token);

    private sealed class Reader<T>(ChannelReader<T> inner) : ChannelReader<T>
    {
        public override int Count => Step(() => inner.Count);

        public override bool TryRead(out T item)
        {
            (bool isRead, item) = Step(() => (inner.TryRead(out T read), read));
            return isRead;
        }

        public override ValueTask<T> ReadAsync(CancellationToken cancellationToken) =>
            Move(inner.ReadAsync, cancellationToken);

        public override ValueTask<bool> WaitToReadAsync(CancellationToken cancellationToken) =>
            Wait(inner.WaitToReadAsync, cancellationToken);
    }

    private sealed class Writer<T>(ChannelWriter<T> inner) : ChannelWriter<T>
    {
        public override bool TryComplete(Exception error) => Step(() => inner.TryComplete(error));

        public override bool TryWrite(T item) => Step(() => inner.TryWrite(item));

        public override ValueTask WriteAsync(T item, CancellationToken cancellationToken) =>
            Move(Bind<T, ValueTask>(inner.WriteAsync, item), cancellationToken);

        public override ValueTask<bool> WaitToWriteAsync(CancellationToken cancellationToken) =>
            Wait(inner.WaitToWriteAsync, cancellationToken);
    }
}
