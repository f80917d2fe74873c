using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using FanOut;

namespace Samples.Tests;

public sealed class FanOutTests : IDisposable
{
    private const string AllReturned = @"Buffers  (\S+) rented, \1 returned";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(Broadcast.ChunkSize - 1, false)]
    [InlineData(Broadcast.ChunkSize, false)]
    [InlineData(Broadcast.ChunkSize + 1, false)]
    [InlineData(9_000_001, false)]
    [InlineData(9_000_001, true)]
    public async Task Run_AnyBytes_EqualsThePlainResults(int length, bool lossy)
    {
        byte[] bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        int lines = bytes.Where((value, index) => value == '\n' || index == length - 1).Count();
        string gzip = _scratch.PathOf("out.gz");

        Outcome outcome = await RunAsync([_scratch.Write("in", bytes), "-o", gzip, "--lossy", lossy.ToString()]);

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.StartsWith(
            $"Bytes    {length:N0}\nLines    {lines:N0}\n" +
            $"SHA-256  {Convert.ToHexStringLower(SHA256.HashData(bytes))}\n" +
            $"Gzip     {new FileInfo(gzip).Length:N0} bytes in {gzip}\n",
            outcome.Output);
        Assert.Equal(lossy, outcome.Output.Contains("dropped and released"));
        Assert.Matches(AllReturned, outcome.Output);
        Assert.Equal(new byte[] { 0x1F, 0x8B }, File.ReadAllBytes(gzip)[..2]);
        using var unzipping = new GZipStream(File.OpenRead(gzip), CompressionMode.Decompress);
        Assert.Equal(SHA256.HashData(bytes), SHA256.HashData(unzipping));
    }

    [Theory]
    [InlineData("\n", 1)]
    [InlineData("a\nb", 2)]
    [InlineData("a\nb\n", 2)]
    [InlineData("a\r\n\r\nb", 3)]
    public async Task Run_Text_CountsALastLineWithOrWithoutItsEnding(string text, int lines)
    {
        Outcome outcome = await RunAsync([_scratch.Write("in", Encoding.UTF8.GetBytes(text))]);

        Assert.Contains($"Lines    {lines}\n", outcome.Output);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Run_LongFile_ShowsProgressApartFromTheResults(bool isTerminal)
    {
        Outcome outcome = await RunAsync(["--size", "40"], isTerminal);

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("Read 20 of 40 MiB (50%)", outcome.Error);
        Assert.Equal(isTerminal, outcome.Error.Contains('\r'));
        Assert.StartsWith($"Bytes    {40 << 20:N0}\n", outcome.Output);
    }

    [Theory]
    [InlineData("in")]
    [InlineData("other")]
    public async Task Run_OutputExists_FailsAndKeepsIt(string name)
    {
        string input = _scratch.Write("in", "precious"u8);
        string output = _scratch.Write(name, "precious"u8);

        Outcome outcome = await RunAsync([input, "--output", output]);

        Assert.Equal(new Outcome(1, "", $"error: '{output}' already exists. Name a new file for --output.\n"), outcome);
        Assert.Equal("precious", File.ReadAllText(output));
    }

    [Fact]
    public async Task Run_Cancelled_ReturnsEveryBufferAndLeavesNoGzip()
    {
        string[] args = [_scratch.Write("in", "text"u8), "-o", _scratch.PathOf("out.gz")];

        Outcome outcome = await Audited.RunAsync((output, error) =>
            FanOutCommand.RunAsync(args, output, error, isTerminal: false, new CancellationToken(canceled: true)));

        Assert.Equal((130, "Interrupted.\n"), (outcome.ExitCode, outcome.Error));
        Assert.Matches(AllReturned, outcome.Output);
        Assert.False(File.Exists(_scratch.PathOf("out.gz")));
    }

    private static Task<Outcome> RunAsync(string[] args, bool isTerminal = false) =>
        Audited.RunAsync((output, error) => FanOutCommand.RunAsync(args, output, error, isTerminal));
}
