using System.Threading.Channels;
using Ownership;
using Ownership.Diagnostics;

namespace Docs.Tests.Snippets;

/// <summary>The monitor belongs to the whole process, so nothing else runs meanwhile.</summary>
[CollectionDefinition(nameof(DiagnosticsSnippets), DisableParallelization = true)]
[Collection(nameof(DiagnosticsSnippets))]
public sealed class DiagnosticsSnippets
{
    [Fact]
    public void Audited_TestThatLeaks_Fails()
    {
        var test = new LeakyTest();
#pragma warning disable OWN004 // The leak that the audit is to find.
        _ = Shared.Create("forgotten");
#pragma warning restore OWN004

        Assert.Throws<OwnershipLeakException>(test.Dispose);
    }

    [Fact]
    public async Task LeakMonitor_HandlesForgotten_Logs()
    {
        var lines = Channel.CreateUnbounded<string>();
        void Log(string line) => lines.Writer.TryWrite(line);

        // begin-snippet: diagnostics-monitor
        LeakMonitor.LeakDetected += (_, leak) => Log(leak.ToString());
        LeakMonitor.Enable(sampleOneIn: 128);
        // end-snippet

#pragma warning disable OWN004 // The leak that the audit is to find.
        Parallel.For(0, 10_000, number => Unique.Create(number));
#pragma warning restore OWN004
        LeakMonitor.Disable();
        GC.Collect();

        string first = await lines.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(2));
        Assert.StartsWith("A Unique<Int32> made at DiagnosticsSnippets.LeakMonitor_HandlesForgotten_Logs", first);
    }

    private sealed class LeakyTest : Audited;
}
