namespace FanOut.Consumers;

/// <summary>Stands for a live preview: too slow to see everything, and not worth waiting for.</summary>
internal sealed class SlowSampler : IConsumer
{
    public bool IsLossy => true;

    public long Bytes { get; private set; }

    public async ValueTask ConsumeAsync(ReadOnlyMemory<byte> chunk, CancellationToken cancellationToken)
    {
        await Task.Delay(TimeSpan.FromMilliseconds(20), cancellationToken);

        // The other consumers are far ahead by now. Span would throw if they had taken the buffer with them.
        Bytes += chunk.Span.Length;
    }
}
