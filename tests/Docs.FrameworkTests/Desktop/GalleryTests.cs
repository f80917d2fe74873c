using System.Collections.Concurrent;
using System.Globalization;
using Avalonia.Controls;
using Avalonia.Controls.Templates;
using Avalonia.Data;
using Avalonia.Media;
using Avalonia.Media.Imaging;
using SkiaSharp;

namespace Docs.FrameworkTests.Desktop;

public sealed class GalleryTests : OnScreen
{
    private const int LastRow = 39;

    private readonly ConcurrentQueue<(int Row, Swatch Swatch)> _decoded = new();
    private Func<int, Task> _beforeDecoding = _ => Task.CompletedTask;
    private bool _releasesFail;
    private int _started;

    private IEnumerable<int> Unreleased => _decoded.Where(each => each.Swatch.Releases == 0).Select(each => each.Row);

    [Fact]
    public Task Rows_EvictedWhileOnScreen_AreStillDrawnAndReleasedWhenTheyLeave() => OnUiThread(async () =>
    {
        (Window window, ListBox list, Gallery gallery) = OpenGallery(capacity: 1);
        await LoadedAsync(list);
        Assert.InRange(list.GetRealizedContainers().Count(), 3, 6);

        window.Width = 120;
        Assert.Equal((ColourOf(0), ColourOf(2)), (await ColourAsync(window, y: 20), await ColourAsync(window, y: 85)));
        Assert.All(_decoded, each => Assert.Equal(0, each.Swatch.Releases));

        await ScrollAsync(list, LastRow);
        Assert.Equal(ColourOf(LastRow), await ColourAsync(window, y: 85));
        Assert.Null(gallery.Rows[0].Thumbnail.Image);
        await UntilAsync(() => Unreleased.Count(row => row < 10) <= 1); // The cache may have chosen to keep one.

        window.Close();
        await AllReleasedOnceAsync();
    });

    [Fact]
    public Task Rows_ScrolledBackWithinTheCapacity_AreNotDecodedAgain() => OnUiThread(async () =>
    {
        (Window window, ListBox list, _) = OpenGallery(capacity: 100);
        await LoadedAsync(list);

        await ScrollAsync(list, LastRow);
        await ScrollAsync(list, 0);

        Assert.Equal(ColourOf(0), await ColourAsync(window, y: 20));
        Assert.Single(_decoded, each => each.Row == 0);
        window.Close();
        await AllReleasedOnceAsync();
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Rows_ClosedOrScrolledAwayWhileDecoding_ReleaseTheLateBitmaps(bool closes) => OnUiThread(async () =>
    {
        var slowDisk = new TaskCompletionSource();
        _beforeDecoding = row => row < 10 ? slowDisk.Task : Task.CompletedTask;
        (Window window, ListBox list, Gallery gallery) = OpenGallery(capacity: 100);
        await UntilAsync(() => Volatile.Read(ref _started) >= 3);

        if (closes)
        {
            window.Close();
        }
        else
        {
            await ScrollAsync(list, LastRow);
        }

        await gallery.Rows[0].Thumbnail.SelectCommand.ExecutionTask!;
        slowDisk.SetResult();
        await UntilAsync(() => _decoded.Any(each => each is { Row: 0, Swatch.Releases: 1 }));
        Assert.All(gallery.Rows.Take(10), row => Assert.True(row.Thumbnail is { Image: null, Error: null }));
        window.Close();
        await AllReleasedOnceAsync();
    });

    [Fact]
    public Task Row_FailsToDecode_SparesTheOthersAndIsTriedAgain() => OnUiThread(async () =>
    {
        _beforeDecoding = row => row == 0 ? throw new IOException("No.") : Task.CompletedTask;
        (Window window, ListBox list, Gallery gallery) = OpenGallery(capacity: 100);
        await LoadedAsync(list);
        Assert.Equal(("No.", ColourOf(1)), (gallery.Rows[0].Thumbnail.Error, await ColourAsync(window)));

        _beforeDecoding = _ => Task.CompletedTask;
        await ScrollAsync(list, LastRow);
        await ScrollAsync(list, 0);

        Assert.Equal((null, ColourOf(0)), (gallery.Rows[0].Thumbnail.Error, await ColourAsync(window, y: 20)));
    });

    [Fact]
    public Task Rows_TakenOffTheList_GiveUpTheirShares() => OnUiThread(async () =>
    {
        (Window window, ListBox list, Gallery gallery) = OpenGallery(capacity: 1);
        await LoadedAsync(list);

        list.ItemsSource = null;

        Assert.Equal(Blank, await ColourAsync(window));
        Assert.All(gallery.Rows, row => Assert.Null(row.Thumbnail.Image));
        await UntilAsync(() => Unreleased.Count() <= 1);
    });

    [Fact]
    public Task Dispose_ReleasesFail_StillReleasesEveryBitmap() => OnUiThread(async () =>
    {
        _releasesFail = true;
        (_, ListBox list, Gallery gallery) = OpenGallery(capacity: 100);
        await LoadedAsync(list);

        Assert.Throws<AggregateException>(gallery.Dispose);

        await AllReleasedOnceAsync();
    });

    private static SKColor ColourOf(int row) => new((byte)(row * 6), 0, 100);

    private static Task LoadedAsync(ListBox list)
    {
        list.UpdateLayout();
        return Task.WhenAll(list.GetRealizedContainers()
            .Select(container => ((Row)container.DataContext!).Thumbnail.SelectCommand.ExecutionTask!));
    }

    private static Task ScrollAsync(ListBox list, int row)
    {
        list.ScrollIntoView(row);
        return LoadedAsync(list);
    }

    private async Task AllReleasedOnceAsync()
    {
        await UntilAsync(() => _decoded.Count == Volatile.Read(ref _started) && !Unreleased.Any());
        Assert.NotEmpty(_decoded);
        Assert.All(_decoded, each => Assert.Equal(1, each.Swatch.Releases));
    }

    private (Window Window, ListBox List, Gallery Gallery) OpenGallery(int capacity)
    {
        var gallery = new Gallery([.. Enumerable.Range(0, LastRow + 1).Select(row => $"{row}")], DecodeAsync, capacity);
        var list = new ListBox
        {
            ItemTemplate = new FuncDataTemplate<Row>((_, _) => new Image
            {
                Height = 32,
                Stretch = Stretch.Fill,
                [!Image.SourceProperty] = new Binding("Thumbnail.Image"),
            }),
        };
        Window window = Open(list);

        // begin-snippet: ui-gallery-view
        list.ContainerPrepared += (_, e) => RowOf(e.Container).Thumbnail.SelectCommand.Execute(RowOf(e.Container).Path);
        list.ContainerClearing += (_, e) => RowOf(e.Container).Thumbnail.Clear();
        list.ItemsSource = gallery.Rows; // each as <Image Source="{Binding Thumbnail.Image}" Height="32" />
        window.Closed += (_, _) => gallery.Dispose();

        static Row RowOf(Control container) => (Row)container.DataContext!;
        // end-snippet

        return (window, list, gallery);
    }

    private async Task<Bitmap> DecodeAsync(string path, CancellationToken token)
    {
        int row = int.Parse(path, CultureInfo.InvariantCulture);
        Task ready = _beforeDecoding(row);
        Interlocked.Increment(ref _started);
        await ready.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        var swatch = new Swatch(ColourOf(row)) { FailsToRelease = _releasesFail };
        _decoded.Enqueue((row, swatch));
        return swatch;
    }
}
