using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Media;
using Avalonia.Media.Imaging;
using Avalonia.Platform;
using Avalonia.Rendering.Composition;
using Avalonia.Themes.Simple;
using Avalonia.Threading;
using SkiaSharp;

namespace Docs.FrameworkTests.Desktop;

/// <summary>Runs tests in an Avalonia application that has no display, but Skia and a real render thread.</summary>
public abstract class OnScreen : XunitAudited
{
    private static readonly HeadlessUnitTestSession s_session =
        HeadlessUnitTestSession.StartNew(typeof(App), AvaloniaTestIsolationLevel.PerAssembly);

    private readonly List<Window> _windows = [];

    /// <summary>Only turns a hang into a failure.</summary>
    internal static TimeSpan Patience { get; } = TimeSpan.FromMinutes(1);

    protected static SKColor Blank => SKColors.White;

    /// <summary>An exception that reaches the dispatcher, and so would end an application, fails the test.</summary>
    protected Task OnUiThread(Func<Task> test) =>
        s_session.Dispatch(
            async () =>
            {
                try
                {
                    await test().WaitAsync(Patience);
                    return true;
                }
                finally
                {
                    _windows.ForEach(window => window.Close());
                }
            },
            CancellationToken.None);

    protected Window Open(Control content)
    {
        var window = new Window { Width = 100, Height = 100, Background = Brushes.White, Content = content };
        _windows.Add(window);
        window.Show();
        return window;
    }

    /// <summary>Waits until all changes so far are drawn, and reads a pixel.</summary>
    protected static async Task<SKColor> ColourAsync(Window window, int y = 50)
    {
        Dispatcher.UIThread.RunJobs();
        await ElementComposition.GetElementVisual(window)!.Compositor.RequestCompositionBatchCommitAsync().Rendered;
        using WriteableBitmap frame = window.GetLastRenderedFrame()!;
        using ILockedFramebuffer pixels = frame.Lock();
        using var map = new SKPixmap(
            new SKImageInfo(pixels.Size.Width, pixels.Size.Height, SKColorType.Rgba8888),
            pixels.Address,
            pixels.RowBytes);
        return map.GetPixelColor(50, y);
    }

    protected static async Task UntilAsync(Func<bool> isSo)
    {
        using var limit = new CancellationTokenSource(Patience);
        while (!isSo())
        {
            await Task.Delay(1, limit.Token);
        }
    }

    private sealed class App : Application
    {
        public static AppBuilder BuildAvaloniaApp() =>
            AppBuilder.Configure<App>().UseSkia().UseHeadless(new AvaloniaHeadlessPlatformOptions
            {
                UseHeadlessDrawing = false,
                ShouldRenderOnUIThread = false,
                FrameBufferFormat = PixelFormat.Rgba8888,
            });

        public override void Initialize() => Styles.Add(new SimpleTheme());
    }
}
