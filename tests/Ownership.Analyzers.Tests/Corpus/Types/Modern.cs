partial class Cases
{
    [AutoDispose] partial class LazyGetterNotRun { H Text => field ??= Never(); }

    [AutoDispose] partial class LazyGetterRun
    {
        public LazyGetterRun() => GC.KeepAlive(Text.Value + All.Count);
        H Text { get => field ??= Many(); }
        List<H> All => field ??= [Many()];
    }

    class InAGenericClass : Generic<int>;

    [AutoDispose] partial class Generic<T> { H Text { get => field.Clone(); } = Many(); }

    [AutoDispose] partial class PartialProperty
    {
        public PartialProperty() => GC.KeepAlive(Text.Value);
        private partial H Text { get; }
        private partial H Text => field ??= Many();
    }

    class SetterReleases : IDisposable
    {
        public SetterReleases() => Text = Lend();
        H Text { get; set { var next = value?.Clone(); field?.Dispose(); field = next; } }
        public void Dispose() => Text = null;
    }

    [AutoDispose] partial class ListCaptured([TakesOwnership] List<H> all)
    {
        public ListCaptured() : this([Many()]) { }
        public int Count => all.Count;
    }

    [AutoDispose] partial class SlotCaptured(AtomicShared<string> slot)
    {
        public SlotCaptured() : this(LendSlot()) { }
        public H Load() => slot.Load();
    }

    [AutoDispose] partial class SlotCopied(AtomicShared<string> slot)
    {
        readonly AtomicShared<string> /*OWN031*/ _slot = slot;
        public SlotCopied() : this(LendSlot()) { }
    }

    [AutoDispose] partial class ListSpread(H[] all)
    {
        readonly List<H> /*OWN031*/ _all = [.. all];
        public ListSpread() : this([Lend()]) { }
    }

    [AutoDispose] partial record SlotInARecord(AtomicShared<string> /*OWN031*/ Slot)
    {
        public SlotInARecord() : this(LendSlot()) { }
    }

    [AutoDispose] partial class Records
    {
        record Entry(H Text);
        readonly record struct Pair(H Text, int Size);
        readonly List<Entry> /*OWN030*/ _entries = [new(Many())];
        readonly Pair /*OWN030*/ _pair = new(Many(), 1);
    }

    [AutoDispose] partial class WorkerEmptiesTheChannel
    {
        readonly Channel<H> _channel = Channel.CreateUnbounded<H>();
        public WorkerEmptiesTheChannel()
        {
            _channel.Writer.TryWrite(Many());
            Later(() => RunAsync().Wait());
        }

        async Task RunAsync()
        {
            await foreach (var item in _channel.Reader.ReadAllAsync()) { item.Dispose(); }
        }

        partial void OnDisposing() => _channel.Writer.Complete();
    }
}
