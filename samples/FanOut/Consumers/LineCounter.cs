namespace FanOut.Consumers;

/// <summary>Counts lines that end in LF or CRLF and, unlike <c>wc -l</c>, a last line with no ending.</summary>
internal sealed class LineCounter : IConsumer
{
    private long _endings;
    private bool _isInLine;

    public long Count => _endings + (_isInLine ? 1 : 0);

    public ValueTask ConsumeAsync(ReadOnlyMemory<byte> chunk, CancellationToken cancellationToken)
    {
        if (chunk.Span is [.., byte last] bytes)
        {
            _endings += bytes.Count((byte)'\n');
            _isInLine = last != '\n';
        }

        return ValueTask.CompletedTask;
    }
}
