using Avalonia.Media.Imaging;
using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;

namespace Docs.FrameworkTests.Desktop;

// begin-snippet: ui-view-model
sealed partial class ImageViewModel(Func<string, CancellationToken, Task<Shared<Bitmap>>> load)
    : ObservableObject, IDisposable
{
    private Shared<Bitmap>? _image;
    private bool _isClosed;

    public Bitmap? Image => _image?.Value;

    [ObservableProperty]
    public partial string? Error { get; private set; }

    [RelayCommand(AllowConcurrentExecutions = true)] // each run cancels the token of the one before
    private async Task SelectAsync(string path, CancellationToken token)
    {
        Error = null;
        try
        {
            using Shared<Bitmap> loaded = await load(path, token); // released here, unless it is still wanted
            if (!token.IsCancellationRequested && !_isClosed)
            {
                Show(loaded.Move());
            }
        }
        catch (Exception error)
        {
            Error = token.IsCancellationRequested ? Error : error.Message;
        }
    }

    public void Clear()
    {
        SelectCommand.Cancel();
        Show(null);
    }

    public void Dispose()
    {
        _isClosed = true;
        Clear();
    }

    private void Show([TakesOwnership] Shared<Bitmap>? next)
    {
        using Shared<Bitmap>? old = _image; // released last, when the binding has let go of it
        _image = next;
        OnPropertyChanged(nameof(Image));
    }
}
// end-snippet
