using Avalonia.Media.Imaging;

namespace Docs.FrameworkTests.Desktop;

// begin-snippet: ui-gallery
sealed record Row(string Path, ImageViewModel Thumbnail);

sealed class Gallery : IDisposable
{
    private readonly DisposeScope _owned = new();

    public Gallery(string[] paths, Func<string, CancellationToken, Task<Bitmap>> decode, int capacity)
    {
        var cache = _owned.Add(new RetainingCache<string, Bitmap>(capacity, TimeSpan.FromMinutes(5)));
        Rows = [.. paths.Select(path => new Row(path, _owned.Add(new ImageViewModel(LoadAsync))))];

        async Task<Shared<Bitmap>> LoadAsync(string path, CancellationToken token) =>
            await cache.GetOrCreateAsync(path, decode, token);
    }

    public IReadOnlyList<Row> Rows { get; }

    public void Dispose() => _owned.Dispose();
}
// end-snippet
