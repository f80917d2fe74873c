using System.Text;
using Eviction;
using Microsoft.Extensions.DependencyInjection;

namespace Samples.Tests;

public sealed class EvictionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Run_NoArguments_TheReaderOutlivesTheEviction()
    {
        Outcome outcome = await RunAsync();

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Matches(
            "hold it +owners: 2, open\n +Evicted after .* owners: 1, open\n +Found .* owners: 3, open\n" +
            " +Invalidated.* owners: 1, open\n +The reader finishes .* owners: 1, open\n" +
            " +The reader lets go +owners: 0, closed\n",
            outcome.Output);
        Assert.Contains("Ship 1 leaves Troy\n", outcome.Output);
        Assert.Matches("Builders made  [1-8]\n", outcome.Output);
        Assert.EndsWith("Files still open: 0\n", outcome.Output);
    }

    [Theory]
    [InlineData("", "(empty)")]
    [InlineData("no newline", "no newline")]
    [InlineData("\uFEFFΊλιον\r\nsecond", "Ίλιον")]
    [InlineData("\e[2Jbinary", ".[2Jbinary")]
    public async Task Run_UsersFile_ReadsItWholeAndClosesIt(string text, string preview)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);

        Outcome outcome = await RunAsync(_scratch.Write("mine", bytes), "--reads", "10");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains($"finishes at {bytes.Length} bytes", outcome.Output);
        Assert.Contains($"  {preview}\n", outcome.Output, StringComparison.Ordinal);
        Assert.NotEqual(true, _scratch.IsAnyFileInUse());
    }

    [Fact]
    public async Task Run_ALaterFileIsMissing_ClosesTheEarlierOnes()
    {
        Outcome outcome = await RunAsync(_scratch.Write("first", "1"u8), _scratch.PathOf("missing"));

        Assert.Equal(1, outcome.ExitCode);
        Assert.NotEqual(true, _scratch.IsAnyFileInUse());
    }

    [Fact]
    public async Task ReadAsync_AfterAnEviction_FindsTheFileThatAReaderHolds()
    {
        using var files = NewCache(capacity: 1);
        var previews = new Previews(files);
        using Shared<OpenFile> reader = Open(files, "a");
        Open(files, "b").Dispose();
        Assert.Equal(1, reader.UseCount);

        using Unique<StringBuilder> preview = await previews.ReadAsync(_scratch.PathOf("./a"), default);

        Assert.Equal(("abc", 0), (preview.Value.ToString(), previews.FilesOpened));
    }

    [Fact]
    public async Task ReadAsync_MoreFilesThanFit_ClosesAnOldOne()
    {
        using var files = NewCache(capacity: 1);
        Weak<OpenFile> old;
        using (Shared<OpenFile> first = Open(files, "a"))
        {
            old = first.ToWeak();
        }

        Assert.Equal(1, old.UseCount);
        (await new Previews(files).ReadAsync(_scratch.Write("b", "b"u8), default)).Dispose();

        Assert.Equal((true, 1), (old.IsExpired, files.Count));
    }

    [Fact]
    public async Task Dispose_OfAContainerWithTheCache_LeavesOnlyTheReadersShare()
    {
        using var audit = OwnershipAudit.Start();
        using ServiceProvider services = new ServiceCollection().AddSingleton(_ => NewCache(2)).BuildServiceProvider();
        using (Shared<OpenFile> reader = Open(services.GetRequiredService<RetainingCache<string, OpenFile>>(), "a"))
        {
            Assert.Equal(2, audit.Snapshot().LiveHandles.Count);

            await services.DisposeAsync();

            Assert.Equal(3, await reader.Value.ReadAsync(new byte[10], offset: 0, default));
            Assert.NotEqual(false, _scratch.IsAnyFileInUse());
        }

        Assert.NotEqual(true, _scratch.IsAnyFileInUse());
        audit.AssertNoLeaks();
    }

    [Fact]
    public async Task ReadAsync_RacingWithEvictions_AlwaysGivesTheRightFile()
    {
        using var audit = OwnershipAudit.Start();
        string[] paths =
            [.. Enumerable.Range(0, 7).Select(n => _scratch.Write($"{n}", Encoding.UTF8.GetBytes($"file {n}")))];
        using (var files = NewCache(capacity: 2))
        {
            var previews = new Previews(files);
            await Parallel.ForAsync(0, 2000, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (read, token) =>
            {
                await Task.Yield();
                using Unique<StringBuilder> preview = await previews.ReadAsync(paths[read % 7], token);
                Assert.Equal($"file {read % 7}", preview.Value.ToString());
            });

            Assert.InRange(previews.FilesOpened, paths.Length + 1, 2000);
        }

        Assert.NotEqual(true, _scratch.IsAnyFileInUse());
        audit.AssertNoLeaks();
    }

    private static RetainingCache<string, OpenFile> NewCache(int capacity) => new(capacity, TimeSpan.FromHours(1));

    private static Task<Outcome> RunAsync(params string[] args) =>
        Audited.RunAsync((output, error) => EvictionCommand.RunAsync(args, output, error));

    private Shared<OpenFile> Open(RetainingCache<string, OpenFile> files, string name) =>
        files.GetOrCreate(_scratch.Write(name, "abc"u8), path => new OpenFile(path));
}
