namespace Ownership.Internal;

/// <summary>Gathers the failures of several releases, so that all of them run.</summary>
internal struct Failures
{
    private List<Exception>? _all;

    public void Add(Exception failure) => (_all ??= []).Add(failure);

    public void Dispose<T>(T resource)
        where T : IDisposable?
    {
        try
        {
            resource?.Dispose();
        }
        catch (Exception failure)
        {
            Add(failure);
        }
    }

    /// <summary>Waits to the end whatever happens, since the next release may rely on this one being over.</summary>
    public void Wait(Task release)
    {
        if (!release.IsCompleted)
        {
            Interrupts.Outlast(static tasks => Task.WaitAny(tasks), new[] { release });
        }

        try
        {
            release.GetAwaiter().GetResult();
        }
        catch (Exception failure)
        {
            Add(failure);
        }
    }

    /// <summary>Like <see cref="ThrowIfAny"/>, for a method that returns a task.</summary>
    public readonly ValueTask ToValueTask() => _all is null ? default : new(Task.FromException(Combined(_all)));

    /// <summary>Rethrows one failure as it is, and several as an <see cref="AggregateException"/>.</summary>
    public readonly void ThrowIfAny()
    {
        if (_all is not null)
        {
            FailureTrail.Rethrow(Combined(_all));
        }
    }

    private static Exception Combined(List<Exception> all) => all.Count == 1 ? all[0] : FailureTrail.Combine(all);
}
