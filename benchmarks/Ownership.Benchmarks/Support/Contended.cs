using BenchmarkDotNet.Attributes;

namespace Ownership.Benchmarks;

/// <summary>
/// Runs a loop on one thread, or the whole loop on each of two at once. Times are for each thread's operation.
/// </summary>
public abstract class Contended : Repeated
{
    private Thread? _partner;
    private volatile Func<int>? _work;
    private volatile bool _isOver;

    [Params(1, 2)]
    public int Threads { get; set; }

    [GlobalSetup]
    public void StartPartner()
    {
        if (Threads > 1)
        {
            _partner = new Thread(Serve) { IsBackground = true };
            _partner.Start();
        }
    }

    [GlobalCleanup]
    public void StopPartner()
    {
        _isOver = true;
        _partner?.Join();
    }

    protected int Run(Func<int> loop)
    {
        _work = _partner is null ? null : loop;
        int sum = loop();
        while (_work is not null)
        {
            Thread.Yield();
        }

        return sum;
    }

    // It never sleeps: waking up would take long enough for the two loops to miss each other.
    private void Serve()
    {
        while (!_isOver)
        {
            if (_work is { } loop)
            {
                loop();
                _work = null;
            }

            Thread.Yield();
        }
    }
}
