using System.Diagnostics;

namespace Ownership.Tests;

public class PendingIoTests
{
    [Fact]
    public async Task Release_UnderPendingOperations_HarmsNoOneAndKeepsTheProcess()
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string program = Path.Combine(AppContext.BaseDirectory, "Ownership.PendingIo.dll");
        using var child = Process.Start(
            new ProcessStartInfo(host, [program]) { RedirectStandardOutput = true, RedirectStandardError = true });

        string[] output =
            await Task.WhenAll(child.StandardOutput.ReadToEndAsync(), child.StandardError.ReadToEndAsync());
        await child.WaitForExitAsync();

        Assert.True(child.ExitCode == 0, string.Concat(output));
        Assert.Matches(@"All \d+ cases passed", output[0]);
    }
}
