using System.Text.Unicode;

namespace FanOut;

/// <summary>Makes up a web server's log. The same length always gives the same bytes.</summary>
internal static class SampleLog
{
    private const int BlockSize = 1 << 20;
    private const int LongestLine = 128;

    public static void Write(string path, long length, CancellationToken cancellationToken)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        var random = new Random(1);
        byte[] block = new byte[BlockSize + LongestLine];
        long request = 0;
        while (file.Position < length)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int used = 0;
            while (used < BlockSize)
            {
                Utf8.TryWrite(
                    block.AsSpan(used),
                    $"request={++request} GET /items/{random.Next(5000)} status=200 ms={random.Next(900)}\n",
                    out int written);
                used += written;
            }

            file.Write(block, 0, (int)Math.Min(used, length - file.Position));
        }
    }
}
