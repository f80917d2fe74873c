using Ownership;

namespace Docs.Tests.Recipes;

/// <summary>The code for tasks in docs/tasks-and-streams.md.</summary>
public sealed class TaskRecipeTests : OnDisk
{
    private readonly SemaphoreSlim _gate = new(1, 1);
    private int _updates;

    public override void Dispose()
    {
        base.Dispose();
        _gate.Dispose();
    }

    [Fact]
    public async Task Timeout_LockIsFree_UpdatesAndFreesIt()
    {
        await UpdateAsync(() => _updates++, Patience, CancellationToken.None);

        Assert.Equal((1, 1), (_updates, _gate.CurrentCount));
    }

    [Fact]
    public async Task Timeout_UpdateOrLockFails_ThrowsAndHoldsNothing()
    {
        await Assert.ThrowsAsync<IOException>(() => UpdateAsync(() => throw new IOException(), Patience, default));
        Assert.Equal(1, _gate.CurrentCount);

        _gate.Dispose();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => UpdateAsync(() => _updates++, Patience, default));
        Assert.Equal(0, _updates);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Timeout_RunsOutOrIsCancelled_FreesTheLateLock(bool isCancelled)
    {
        using var source = new CancellationTokenSource();
        using (await LockAsync())
        {
            TimeSpan timeout = isCancelled ? Patience : TimeSpan.FromMilliseconds(1);
            Task update = UpdateAsync(() => _updates++, timeout, source.Token);
            if (isCancelled)
            {
                source.Cancel();
                await Assert.ThrowsAnyAsync<OperationCanceledException>(() => update);
            }
            else
            {
                await Assert.ThrowsAsync<TimeoutException>(() => update);
            }
        }

        Assert.True(await _gate.WaitAsync(Patience));
        Assert.Equal(0, _updates);
    }

    [Fact]
    public async Task WhenAll_BothOpen_ComparesAndClosesThem()
    {
        string a = Write("a", [1]), b = Write("b", [2]);

        Assert.True(await HaveOneLengthAsync(a, b, CancellationToken.None));

        AssertClosed(a);
        AssertClosed(b);
    }

    [Fact]
    public async Task WhenAll_OneIsMissingOrItIsCancelled_ClosesTheOther()
    {
        string a = Write("a", [1]), missing = Path.Combine(Folder, "missing");

        await Assert.ThrowsAsync<FileNotFoundException>(() => HaveOneLengthAsync(a, missing, default));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => HaveOneLengthAsync(a, a, new(canceled: true)));

        AssertClosed(a);
    }

    [Fact]
    public async Task WhenAny_OneMirrorIsMissing_ReadsAnotherAndClosesAll()
    {
        string[] mirrors = [Path.Combine(Folder, "missing"), Write("a", [7]), Write("b", [7])];

        Assert.Equal(7, await FirstByteAsync(mirrors, CancellationToken.None));

        Assert.All(mirrors[1..], AssertClosed);
    }

    [Fact]
    public async Task WhenAny_AllAreMissingOrItIsCancelled_Throws()
    {
        await Assert.ThrowsAsync<FileNotFoundException>(() => FirstByteAsync([Path.Combine(Folder, "a")], default));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => FirstByteAsync([Write("b", [7])], new(canceled: true)));
    }

    // It never yields, so that no loser is still on its way when a test ends.
    private static async Task<Unique<FileStream>> OpenAsync(string path, CancellationToken token)
    {
        await Task.Delay(0, token);
        return Unique.Create(File.OpenRead(path));
    }

    // begin-snippet: tasks-when-all
    private static async Task<bool> HaveOneLengthAsync(string left, string right, CancellationToken token)
    {
        Unique<FileStream>[] files = await OwnerTasks.WhenAll(OpenAsync(left, token), OpenAsync(right, token));
        try
        {
            return files[0].Value.Length == files[1].Value.Length;
        }
        finally
        {
            files.DisposeAll();
        }
    }
    // end-snippet

    // begin-snippet: tasks-when-any
    private static async Task<int> FirstByteAsync(string[] mirrors, CancellationToken token)
    {
        using Unique<FileStream> file = await OwnerTasks.WhenAny(mirrors.Select(path => OpenAsync(path, token)));
        return file.Value.ReadByte();
    }
    // end-snippet

    // begin-snippet: tasks-timeout
    private async Task UpdateAsync(Action update, TimeSpan timeout, CancellationToken token)
    {
        using Unique<SemaphoreSlim> held = await LockAsync().WaitOrDisposeAsync(timeout, token);
        update();
    }
    // end-snippet

    private async Task<Unique<SemaphoreSlim>> LockAsync()
    {
        await _gate.WaitAsync();
        return Unique.Create(_gate, gate => { gate.Release(); });
    }
}
