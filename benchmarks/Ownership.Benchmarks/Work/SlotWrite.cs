using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>Stores a new value while another thread reads the slot without a pause.</summary>
public class SlotWrite : Repeated
{
    private readonly AtomicShared<Resource> _slot = new(Shared.Create(new Resource()));
    private readonly Func<int, int> _cppLoad = Cpp.Function("load_slot");
    private readonly Func<int, int> _cppStore = Cpp.Function("store_slot");
    private Thread? _reader;
    private volatile bool _isOver;

    [GlobalSetup(Target = nameof(Ours))]
    public void StartOurReader() => StartReader(() => _slot.Lease().Dispose());

    [GlobalSetup(Target = nameof(Native))]
    public void StartNativeReader() => StartReader(() => _cppLoad(1000));

    [GlobalCleanup]
    public void StopReader()
    {
        _isOver = true;
        _reader?.Join();
    }

    [Benchmark(Description = "AtomicShared.Store", OperationsPerInvoke = Times, Baseline = true)]
    public void Ours()
    {
        for (int i = 0; i < Times; i++)
        {
            _slot.Store(Shared.Create(new Resource()));
        }
    }

    [Benchmark(Description = "C++ atomic shared_ptr", OperationsPerInvoke = Times)]
    [BenchmarkCategory(Cpp.Category)]
    public int Native() => _cppStore(Times);

    private void StartReader(Action read)
    {
        _reader = new Thread(() =>
        {
            while (!_isOver)
            {
                read();
            }
        });
        _reader.Start();
    }
}
