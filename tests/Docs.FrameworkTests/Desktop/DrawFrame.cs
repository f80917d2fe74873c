using Avalonia;
using Avalonia.Media;
using Avalonia.Rendering.SceneGraph;
using Avalonia.Skia;
using SkiaSharp;

namespace Docs.FrameworkTests.Desktop;

internal sealed class DrawFrame(AtomicShared<SKImage> frames, Rect bounds) : ICustomDrawOperation
{
    public Rect Bounds => bounds;

    // begin-snippet: ui-render-thread
    public void Render(ImmediateDrawingContext context) // of an ICustomDrawOperation that borrows the slot
    {
        if (context.TryGetFeature<ISkiaSharpApiLeaseFeature>() is { } skia && frames.TryLease(out Lease<SKImage> frame))
        {
            using (frame)
            using (ISkiaSharpApiLease api = skia.Lease())
            {
                api.SkCanvas.DrawImage(frame.Value, Bounds.ToSKRect());
            }
        }
    }
    // end-snippet

    public bool HitTest(Point p) => false;

    public bool Equals(ICustomDrawOperation? other) => false;

    public void Dispose()
    {
    }
}
