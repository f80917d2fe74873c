using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Ownership.Diagnostics;

namespace Ownership.Tests;

public sealed class CallerTests : UnderAudit
{
    [Fact]
    public void Snapshot_OneWrapperWithTwoCallers_TellsThemApart()
    {
        int first = Line(Open(), Open());
        int second = Line(Load());

        var report = Audit.Snapshot();

        string test = $"CallerTests.{nameof(Snapshot_OneWrapperWithTwoCallers_TellsThemApart)}";
        SourcePlace place = report.LiveHandles[2].Place;
        Assert.Equal(["CallerTests.Load", test], place.Callers.Select(caller => caller.Method));
        Assert.Equal($"CallerTests.Open (CallerTests.cs:{place.Line})", place.ToString());
        Assert.Equal(
            [
                "3 live handles:",
                $"  made at {place}",
                "    2 x Unique<Probe>, use count 1",
                $"      called from {test} (CallerTests.cs:{first})",
                "    1 x Unique<Probe>, use count 1",
                $"      called from {place.Callers[0]}",
                $"      called from {test} (CallerTests.cs:{second})",
            ],
            report.ToString().Split([Environment.NewLine], StringSplitOptions.None));
        Assert.EndsWith(
            $"made at {place} [called from {place.Callers[0]}, from {place.Callers[1]}]",
            report.LiveHandles[2].ToString());
    }

    [Fact]
    public void Callers_DeepStack_AreTheNearestFive()
    {
        Descend(20);

        Assert.Equal(Enumerable.Repeat("CallerTests.Callers_DeepStack_AreTheNearestFive.Descend", 5), CallersOfLeak());

        static object Descend(int depth) => depth == 0 ? Open() : Descend(depth - 1);
    }

    [Fact]
    public async Task Callers_ThroughAsyncMethodsAndTheFramework_AreEachNamedOnce()
    {
        await OpenAfterAsync(Task.CompletedTask);

        Assert.Equal(
            [
                "CallerTests.OpenAfterAsync",
                $"CallerTests.{nameof(Callers_ThroughAsyncMethodsAndTheFramework_AreEachNamedOnce)}",
            ],
            CallersOfLeak());
    }

    [Fact]
    public async Task Callers_AfterAnAwait_LeaveOutWhoeverEndedTheWait()
    {
        await Task.Run(async () =>
        {
            var source = new TaskCompletionSource<int>();
            Task opened = OpenAfterAsync(source.Task);
            source.SetResult(0);
            await opened;
        });

        Assert.Equal(["CallerTests.OpenAfterAsync"], CallersOfLeak());
    }

    [Fact]
    public async Task Callers_AfterAnAwaitOfNoTask_LeaveOutWhoeverEndedTheWait()
    {
        var signal = new Signal();
        Task opened = OpenAfterAsync(signal);
        signal.Resume();
        await opened;

        Assert.Equal(["CallerTests.OpenAfterAsync"], CallersOfLeak());
    }

    [Fact]
    public async Task Callers_AfterAnAwaitOfAChannel_LeaveOutWhoeverEndedTheWait()
    {
        await Task.Run(async () =>
        {
            var channel = Channel.CreateUnbounded<int>(new() { AllowSynchronousContinuations = true });
            Task opened = OpenAfterAsync(channel.Reader.ReadAsync());
            channel.Writer.TryWrite(0);
            await opened;
        });

        Assert.Equal(["CallerTests.OpenAfterAsync"], CallersOfLeak());
    }

    [Fact]
    public async Task Callers_OfAValueThatACacheWaitedFor_AreKept()
    {
        var gate = Gate();
        var pending = Get();
        gate.SetResult();
        await pending;

        Assert.Equal([$"CallerTests.{nameof(Callers_OfAValueThatACacheWaitedFor_AreKept)}"], CallersOfLeak());

        ValueTask<Shared<string>> Get() => new SharedCache<int, string>().GetOrCreateAsync(1, async (_, _) =>
        {
            await gate.Task;
            return "value";
        });
    }

    [Fact]
    public void Errors_FromWrappers_NameTheCallers()
    {
        var probe = new Probe();
        Unique<Probe> handle;
        int adopted = Line(handle = Open(probe));
        int again = Line(Record.Exception(() => Open(probe)) is var refusal);
        int closed = Line(Close(handle));

        Assert.Contains($"(CallerTests.cs:{adopted})]", refusal.Message);
        Assert.Contains($"(CallerTests.cs:{again})", refusal.Message);
        Assert.Contains(
            $"(CallerTests.cs:{closed})]", Assert.Throws<ObjectDisposedException>(() => handle.Value).Message);

        static bool Close(IDisposable handle)
        {
            handle.Dispose();
            return true;
        }
    }

    private static Unique<Probe> Open(Probe probe = null) => Unique.Create(probe ?? new Probe());

    private static Unique<Probe> Load() => Open();

    private static async Task OpenAfterAsync(Task signal)
    {
        await signal.ConfigureAwait(false);
        _ = new Probe[1].Select(Open).ToList();
    }

    private static async Task OpenAfterAsync(ValueTask<int> signal)
    {
        await signal.ConfigureAwait(false);
        Open();
    }

    private static async Task OpenAfterAsync(Signal signal)
    {
        await signal;
        Open();
    }

    private static int Line(object made, object alsoMade = null, [CallerLineNumber] int line = 0) =>
        (made ?? alsoMade) is null ? -1 : line;

    private IEnumerable<string> CallersOfLeak() =>
        Assert.Single(Audit.Snapshot().LiveHandles).Place.Callers.Select(caller => caller.Method);

    /// <summary>Resumes its waiter in place, with no frame of a task between the two.</summary>
    private sealed class Signal : INotifyCompletion
    {
        public Action Resume { get; private set; }

        public bool IsCompleted => false;

        public Signal GetAwaiter() => this;

        public void OnCompleted(Action continuation) => Resume = continuation;

        public void GetResult() => Resume = null;
    }
}
