using Ownership;

namespace Docs.Tests.Recipes;

public sealed class ListRecipeTests : OnDisk
{
    private readonly string[] _paths;
    private readonly List<Weak<FileStream>> _opened = [];
    private Action<string> _beforeOpening = _ => { };
    private bool _releasesFail;

    public ListRecipeTests() => _paths = [Write("a", "a"u8), Write("b", "b"u8), Write("c", "c"u8), Write("d", "d"u8)];

    public static TheoryData<string> Forms => ["in turn", "awaited in turn", "at once"];

    [Theory]
    [MemberData(nameof(Forms))]
    public async Task List_EveryItemLoads_IsTheCallersInOrder(string form)
    {
        ICollection<Shared<FileStream>> files = await LoadAsync(form, _paths, CancellationToken.None);

        Assert.Equal(_paths, files.Select(file => file.Value.Name));
        files.DisposeAll();
        AssertAllClosed(opened: 4);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public async Task List_AnItemIsMissing_ClosesTheOthers(string form)
    {
        string[] paths = [.. _paths[..2], Path.Combine(Folder, "missing"), .. _paths[2..]];

        await AssertFailsAsync<FileNotFoundException>(form, paths, CancellationToken.None);

        AssertAllClosed(opened: form == "at once" ? 4 : 2);
    }

    [Theory]
    [InlineData("awaited in turn")]
    [InlineData("at once")]
    public async Task List_CancelledHalfway_ClosesWhatWasLoaded(string form)
    {
        using var cancel = new CancellationTokenSource();
        _beforeOpening = path =>
        {
            if (path == _paths[1])
            {
                cancel.Cancel();
            }
        };

        await AssertFailsAsync<OperationCanceledException>(form, _paths, cancel.Token);

        AssertAllClosed(opened: 2);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public async Task List_ThePathsThemselvesFail_ClosesWhatWasLoaded(string form)
    {
        IEnumerable<string> paths = _paths.Select((path, i) => i < 2 ? path : throw new UnauthorizedAccessException());

        await AssertFailsAsync<UnauthorizedAccessException>(form, paths, CancellationToken.None);

        AssertAllClosed(opened: 2);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public async Task List_ReleasesFailToo_StillClosesEveryItem(string form)
    {
        _releasesFail = true;

        await AssertFailsAsync<Exception>(form, [.. _paths, Path.Combine(Folder, "missing")], CancellationToken.None);

        AssertAllClosed(opened: 4);
    }

    // begin-snippet: recipe-load-list
    List<Shared<FileStream>> LoadAll(IEnumerable<string> paths)
    {
        List<Shared<FileStream>> files = [];
        try
        {
            foreach (string path in paths)
            {
                files.Add(Load(path)); // Or await LoadAsync(path, token).
            }

            return files; // The caller ends with DisposeAll.
        }
        catch
        {
            files.DisposeAll();
            throw;
        }
    }

    // The same, with all the loads running at once.
    Task<Shared<FileStream>[]> LoadAllAsync(IEnumerable<string> paths, CancellationToken token) =>
        OwnerTasks.WhenAll(paths.Select(path => LoadAsync(path, token)));
    // end-snippet

    private async Task<List<Shared<FileStream>>> LoadInTurnAsync(IEnumerable<string> paths, CancellationToken token)
    {
        List<Shared<FileStream>> files = [];
        try
        {
            foreach (string path in paths)
            {
                files.Add(await LoadAsync(path, token));
            }

            return files;
        }
        catch
        {
            files.DisposeAll();
            throw;
        }
    }

    private async Task<ICollection<Shared<FileStream>>> LoadAsync(
        string form, IEnumerable<string> paths, CancellationToken token) => form switch
        {
            "in turn" => LoadAll(paths),
            "awaited in turn" => await LoadInTurnAsync(paths, token),
            _ => await LoadAllAsync(paths, token),
        };

    private async Task AssertFailsAsync<TError>(string form, IEnumerable<string> paths, CancellationToken token)
        where TError : Exception
    {
        await Assert.ThrowsAnyAsync<TError>(async () => (await LoadAsync(form, paths, token)).DisposeAll());

        // When the paths themselves fail, WhenAll throws at once and releases the results as they come.
        await Task.WhenAll(_opened.Select(file => file.WhenExpired(CancellationToken.None)))
            .WaitAsync(Patience, CancellationToken.None);
    }

    private void AssertAllClosed(int opened)
    {
        Assert.Equal(opened, _opened.Count);
        Assert.All(_paths, AssertClosed);
    }

    private Shared<FileStream> Load(string path)
    {
        _beforeOpening(path);
        var file = Shared.Create(File.OpenRead(path), Close);
        _opened.Add(file.ToWeak());
        return file;
    }

    private async Task<Shared<FileStream>> LoadAsync(string path, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        using Shared<FileStream> file = Load(path);
        await Task.Yield();
        return file.Move();
    }

    private void Close(FileStream file)
    {
        file.Dispose();
        if (_releasesFail)
        {
            throw new InvalidOperationException("The release failed.");
        }
    }
}
