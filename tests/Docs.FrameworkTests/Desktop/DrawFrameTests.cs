using Avalonia;
using Avalonia.Controls;
using Avalonia.Media;
using Avalonia.Media.Imaging;
using Avalonia.Rendering.SceneGraph;
using SkiaSharp;

namespace Docs.FrameworkTests.Desktop;

public sealed class DrawFrameTests : OnScreen
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Render_FrameIsReplacedMeanwhile_DrawsItAndThenReleasesIt(bool releaseFails) => OnUiThread(async () =>
    {
        int renderThread = 0, made = 0, released = 0, releasedByRenderer = 0, wrongFrames = 0;
        using var frames = new AtomicShared<SKImage>(NewFrame());
        Control below = Canvases.Calling(_ => renderThread = Environment.CurrentManagedThreadId);
        Control above = Canvases.Calling(surface => wrongFrames += surface.Centre() == SKColors.Red ? 0 : 1);
        Control video = Canvases.Drawing(bounds => new DrawFrame(frames, bounds));
        Window window = Open(new Panel { Children = { below, video, above } });
        window.Width = window.Height = 1000; // A long draw is soon overtaken.

        // Nothing can stop Skia inside a draw, so race it until a store has fallen within one.
        Task camera = Task.Run(() =>
        {
            using var limit = new CancellationTokenSource(Patience);
            while (Volatile.Read(ref releasedByRenderer) < 3 && frames.TryStore(NewFrame()))
            {
                limit.Token.ThrowIfCancellationRequested();
            }
        });
        while (!camera.IsCompleted)
        {
            video.InvalidateVisual();
            await ColourAsync(window);
        }

        await camera;
        frames.Store(Shared.Create(Swatch.Image(SKColors.Red)));
        video.InvalidateVisual();
        Assert.Equal(SKColors.Red, await ColourAsync(window));
        Assert.Equal((made, 0), (released, wrongFrames));
        Assert.NotEqual(Environment.CurrentManagedThreadId, renderThread);

        Shared<SKImage> NewFrame()
        {
            made++;
            return Shared.Create(Swatch.Image(SKColors.Red), Release);
        }

        void Release(SKImage image)
        {
            image.Dispose();
            Interlocked.Increment(ref released);
            if (Environment.CurrentManagedThreadId == Volatile.Read(ref renderThread))
            {
                Interlocked.Increment(ref releasedByRenderer);
                if (releaseFails)
                {
                    throw new IOException("The release failed.");
                }
            }
        }
    });

    [Fact]
    public Task Render_SlotIsDisposed_DrawsNothing() => OnUiThread(async () =>
    {
        SKImage red = Swatch.Image(SKColors.Red);
        using var frames = new AtomicShared<SKImage>(Shared.Create(red));
        Control video = Canvases.Drawing(bounds => new DrawFrame(frames, bounds));
        Window window = Open(video);
        Assert.Equal(SKColors.Red, await ColourAsync(window));

        frames.Dispose();
        video.InvalidateVisual();

        Assert.Equal((Blank, 0), (await ColourAsync(window), red.Handle));
    });

    // The reason that the operation borrows the slot, and owns nothing.
    [Fact]
    public Task Operation_DrawnIntoABitmap_IsNeverDisposed() => OnUiThread(() =>
    {
        var operation = new Watched();
        Control video = Canvases.Drawing(_ => operation);
        video.Arrange(operation.Bounds);

        using (var screenshot = new RenderTargetBitmap(new PixelSize(10, 10)))
        {
            screenshot.Render(video);
        }

        Assert.Equal(["drawn"], operation.Events);
        return Task.CompletedTask;
    });

    private sealed class Watched : ICustomDrawOperation
    {
        public List<string> Events { get; } = [];

        public Rect Bounds => new(0, 0, 10, 10);

        public void Render(ImmediateDrawingContext context) => Events.Add("drawn");

        public bool HitTest(Point p) => false;

        public bool Equals(ICustomDrawOperation? other) => false;

        public void Dispose() => Events.Add("disposed");
    }
}
