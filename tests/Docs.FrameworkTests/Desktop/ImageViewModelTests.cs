using Avalonia;
using Avalonia.Controls;
using Avalonia.Data;
using Avalonia.Media.Imaging;
using SkiaSharp;

namespace Docs.FrameworkTests.Desktop;

public sealed class ImageViewModelTests : OnScreen
{
    private readonly Dictionary<string, (TaskCompletionSource<Bitmap> Result, CancellationToken Token)> _loads = [];

    [Fact]
    public Task Select_FilesOnDisk_ShowsEachOrItsError() => OnUiThread(async () =>
    {
        string file = Path.GetTempFileName();
        using var cleanUp = new DisposeScope();
        cleanUp.Defer(() => File.Delete(file));
        Window window = Open(BoundImage());

        // begin-snippet: ui-window
        var model = new ImageViewModel((path, token) => Task.Run(() => Shared.Create(new Bitmap(path)), token));
        window.DataContext = model; // <Image Source="{Binding Image}" />
        window.Closed += (_, _) => model.Dispose();
        // end-snippet

        await File.WriteAllTextAsync(file, "no picture");
        await model.SelectCommand.ExecuteAsync(file);
        Assert.NotNull(model.Error);

        await File.WriteAllBytesAsync(file, Swatch.Png(SKColors.Red));
        await model.SelectCommand.ExecuteAsync(file);
        Assert.Equal((SKColors.Red, null), (await ColourAsync(window), model.Error));
    });

    [Fact]
    public Task Select_Again_ReleasesTheOldImageAfterTheViewHasLetGo() => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        Swatch red = await ShowAsync(model, new Swatch(SKColors.Red));
        Assert.Equal(SKColors.Red, await ColourAsync(window));
        int? releasesAtChange = null;
        using IDisposable watch = Image.SourceProperty.Changed.AddClassHandler<Image>(
            (_, _) => releasesAtChange ??= red.Releases);

        Swatch blue = await ShowAsync(model, new Swatch(SKColors.Blue));

        Assert.Equal(SKColors.Blue, await ColourAsync(window));
        Assert.Equal((0, 1, 0), (releasesAtChange, red.Releases, blue.Releases));
        window.Close();
        Assert.Equal(1, blue.Releases);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Select_Overtaken_ShowsOnlyTheLaterImage(bool endsFirst) => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        Swatch red = new(SKColors.Red), blue = new(SKColors.Blue);
        Task earlier = Select(model, "earlier"), later = Select(model, "later");
        Assert.True(_loads["earlier"].Token.IsCancellationRequested);

        if (endsFirst)
        {
            await EndAsync("earlier", red, earlier);
            Assert.Equal(Blank, await ColourAsync(window));
            await EndAsync("later", blue, later);
        }
        else
        {
            await EndAsync("later", blue, later);
            await EndAsync("earlier", red, earlier);
        }

        Assert.Equal((SKColors.Blue, 1, 0), (await ColourAsync(window), red.Releases, blue.Releases));
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Select_OvertakenLoadThrows_ReportsNothing(bool isCancelled) => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        Task earlier = Select(model, "earlier");
        await ShowAsync(model, new Swatch(SKColors.Blue));

        _loads["earlier"].Result.SetException(isCancelled ? new OperationCanceledException() : new IOException());
        await earlier;

        Assert.Equal((SKColors.Blue, null), (await ColourAsync(window), model.Error));
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Select_LoadFailsOrTimesOut_KeepsTheImageAndReports(bool timesOut) => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        await ShowAsync(model, new Swatch(SKColors.Red));
        Task selection = Select(model, "bad");

        _loads["bad"].Result.SetException(timesOut ? new TaskCanceledException("No.") : new IOException("No."));
        await selection;

        Assert.Equal((SKColors.Red, "No."), (await ColourAsync(window), model.Error));
    });

    [Fact]
    public Task Select_OldImageFailsToRelease_ShowsTheNewOneAndReports() => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        Swatch red = await ShowAsync(model, new Swatch(SKColors.Red) { FailsToRelease = true });

        await ShowAsync(model, new Swatch(SKColors.Blue));

        Assert.Equal((SKColors.Blue, 1, "The release failed."), (await ColourAsync(window), red.Releases, model.Error));
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Close_DuringALoad_ReleasesBothImages(bool lateReleaseFails) => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        Swatch red = await ShowAsync(model, new Swatch(SKColors.Red));
        var late = new Swatch(SKColors.Blue) { FailsToRelease = lateReleaseFails };
        Task selection = Select(model, "late");

        window.Close();
        Assert.Equal((1, true), (red.Releases, _loads["late"].Token.IsCancellationRequested));
        await EndAsync("late", late, selection);

        Assert.Equal((1, null), (late.Releases, model.Image));
    });

    [Fact]
    public Task Select_AfterTheClose_KeepsNothing() => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        window.Close();

        Swatch red = await ShowAsync(model, new Swatch(SKColors.Red));

        Assert.Equal((1, null), (red.Releases, model.Image));
    });

    [Fact]
    public Task Dispose_ReleaseFails_ThrowsOnceAndEmptiesTheView() => OnUiThread(async () =>
    {
        (Window window, ImageViewModel model) = OpenViewer();
        Swatch red = await ShowAsync(model, new Swatch(SKColors.Red) { FailsToRelease = true });

        Assert.Throws<IOException>(model.Dispose);
        model.Dispose();

        Assert.Equal((Blank, 1), (await ColourAsync(window), red.Releases));
    });

    [Fact]
    public Task Select_WhileTheRenderThreadIsInAFrame_ThatFrameStillDrawsTheOldImage() => OnUiThread(async () =>
    {
        using var resume = new ManualResetEventSlim(initialState: true);
        TaskCompletionSource stalled = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource<SKColor> drawn = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Control below = Canvases.Calling(_ =>
        {
            if (!resume.IsSet && stalled.TrySetResult())
            {
                resume.Wait(Patience);
            }
        });
        Control above = Canvases.Calling(surface =>
        {
            if (stalled.Task.IsCompleted)
            {
                drawn.TrySetResult(surface.Centre());
            }
        });
        (Window window, ImageViewModel model) = OpenViewer(new Panel { Children = { below, BoundImage(), above } });
        Swatch red = await ShowAsync(model, new Swatch(SKColors.Red));
        await ColourAsync(window);

        resume.Reset();
        below.InvalidateVisual();
        await stalled.Task;
        await ShowAsync(model, new Swatch(SKColors.Blue));
        Assert.Equal((1, false), (red.Releases, drawn.Task.IsCompleted));
        resume.Set();

        Assert.Equal((SKColors.Red, SKColors.Blue), (await drawn.Task, await ColourAsync(window)));
    });

    // The reason for the order in Show.
    [Fact]
    public Task Image_ItsSourceWasReleased_ThrowsAtTheNextLayout() => OnUiThread(() =>
    {
        var red = new Swatch(SKColors.Red);
        var image = new Image { Source = red };

        red.Dispose();

        Assert.Throws<ObjectDisposedException>(() => image.Measure(new Size(100, 100)));
        return Task.CompletedTask;
    });

    private static Image BoundImage() => new() { [!Image.SourceProperty] = new Binding(nameof(ImageViewModel.Image)) };

    private (Window Window, ImageViewModel Model) OpenViewer(Control? content = null)
    {
        // A decoder may well ignore its token, as this one does.
        var model = new ImageViewModel(async (path, token) =>
        {
            _loads[path] = (new TaskCompletionSource<Bitmap>(), token);
            return Shared.Create(await _loads[path].Result.Task);
        });
        Window window = Open(content ?? BoundImage());
        window.DataContext = model;
        window.Closed += (_, _) => model.Dispose();
        return (window, model);
    }

    // As a button does it, which rethrows any failure on the dispatcher.
    private static Task Select(ImageViewModel model, string path)
    {
        Assert.True(model.SelectCommand.CanExecute(path));
        model.SelectCommand.Execute(path);
        return model.SelectCommand.ExecutionTask!;
    }

    private Task EndAsync(string path, Swatch swatch, Task selection)
    {
        _loads[path].Result.SetResult(swatch);
        return selection;
    }

    private async Task<Swatch> ShowAsync(ImageViewModel model, Swatch swatch)
    {
        await EndAsync("shown", swatch, Select(model, "shown"));
        return swatch;
    }
}
