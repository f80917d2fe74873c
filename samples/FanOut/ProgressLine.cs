namespace FanOut;

/// <summary>Progress on a long file: one line redrawn in a terminal, or a line for each tenth in a log.</summary>
/// <param name="length">The length of the file, or 0 if it is unknown, as for a pipe.</param>
internal sealed class ProgressLine(TextWriter writer, long length, bool isTerminal) : IProgress<long>, IDisposable
{
    private const long LongFile = 32 << 20;

    private readonly long _step = (length >= LongFile ? length : 1L << 30) / (isTerminal ? 100 : 10);
    private long _stepsShown;
    private int _width;

    public void Report(long value)
    {
        if (value / _step == _stepsShown || Math.Max(length, value) < LongFile)
        {
            return;
        }

        _stepsShown = value / _step;
        string text = value <= length
            ? $"Read {value >> 20:N0} of {length >> 20:N0} MiB ({value * 100 / length}%)"
            : $"Read {value >> 20:N0} MiB";
        if (isTerminal)
        {
            writer.Write($"\r{text.PadRight(_width)}");
            _width = Math.Max(_width, text.Length);
        }
        else
        {
            writer.WriteLine(text);
        }
    }

    public void Dispose()
    {
        if (_width > 0)
        {
            writer.Write($"\r{new string(' ', _width)}\r");
        }
    }
}
