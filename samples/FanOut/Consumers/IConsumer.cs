namespace FanOut.Consumers;

/// <summary>Sees the chunks of a file in order, one at a time. It knows nothing of handles.</summary>
internal interface IConsumer
{
    /// <summary>Whether to drop chunks when it falls behind, rather than hold up the reader.</summary>
    bool IsLossy => false;

    /// <summary>The chunk is lent until the task ends.</summary>
    ValueTask ConsumeAsync(ReadOnlyMemory<byte> chunk, CancellationToken cancellationToken);
}
