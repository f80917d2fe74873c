using Avalonia;
using Avalonia.Controls;
using Avalonia.Media;
using Avalonia.Rendering.SceneGraph;
using Avalonia.Skia;
using SkiaSharp;

namespace Docs.FrameworkTests.Desktop;

/// <summary>Controls whose drawing runs on the render thread.</summary>
internal static class Canvases
{
    public static Control Drawing(Func<Rect, ICustomDrawOperation> operation) => new Custom(operation);

    public static Control Calling(Action<SKSurface> action) => new Custom(bounds => new Call(action, bounds));

    public static SKColor Centre(this SKSurface surface)
    {
        using SKPixmap pixels = surface.PeekPixels();
        return pixels.GetPixelColor(50, 50);
    }

    private sealed class Custom(Func<Rect, ICustomDrawOperation> operation) : Control
    {
        public override void Render(DrawingContext context) => context.Custom(operation(new Rect(Bounds.Size)));
    }

    private sealed class Call(Action<SKSurface> action, Rect bounds) : ICustomDrawOperation
    {
        public Rect Bounds => bounds;

        public void Render(ImmediateDrawingContext context)
        {
            using ISkiaSharpApiLease api = context.TryGetFeature<ISkiaSharpApiLeaseFeature>()!.Lease();
            action(api.SkSurface!);
        }

        public bool HitTest(Point p) => false;

        public bool Equals(ICustomDrawOperation? other) => false;

        public void Dispose()
        {
        }
    }
}
