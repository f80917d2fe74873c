using Avalonia.Media.Imaging;
using SkiaSharp;

namespace Docs.FrameworkTests.Desktop;

/// <summary>A decoded bitmap of one colour, which counts its releases.</summary>
internal sealed class Swatch(SKColor colour) : Bitmap(new MemoryStream(Png(colour)))
{
    private int _releases;

    public int Releases => Volatile.Read(ref _releases);

    public bool FailsToRelease { get; init; }

    public static SKImage Image(SKColor colour)
    {
        using var pixels = new SKBitmap(8, 8);
        pixels.Erase(colour);
        return SKImage.FromBitmap(pixels);
    }

    public static byte[] Png(SKColor colour)
    {
        using SKImage image = Image(colour);
        using SKData png = image.Encode();
        return png.ToArray();
    }

    public override void Dispose()
    {
        base.Dispose();
        Interlocked.Increment(ref _releases);
        if (FailsToRelease)
        {
            throw new IOException("The release failed.");
        }
    }
}
