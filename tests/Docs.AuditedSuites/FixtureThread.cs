using System.Collections.Concurrent;

namespace Docs.AuditedSuites;

/// <summary>A worker that is older than the test that uses it.</summary>
public sealed class FixtureThread : IDisposable
{
    private readonly BlockingCollection<Action> _jobs = [];

    public FixtureThread() => new Thread(Serve) { IsBackground = true }.Start();

    public Task RunAsync(Action job)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _jobs.Add(job + done.SetResult);
        return done.Task;
    }

    public void Dispose() => _jobs.CompleteAdding();

    private void Serve()
    {
        foreach (Action job in _jobs.GetConsumingEnumerable())
        {
            job();
        }
    }
}
