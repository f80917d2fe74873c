using System.Runtime.ExceptionServices;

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

    /// <summary>Rethrows one failure as it is, and several as an <see cref="AggregateException"/>.</summary>
    public readonly void ThrowIfAny()
    {
        if (_all is null)
        {
            return;
        }

        if (_all.Count == 1)
        {
            ExceptionDispatchInfo.Capture(_all[0]).Throw();
        }

        throw new AggregateException("Several releases failed.", _all);
    }
}
