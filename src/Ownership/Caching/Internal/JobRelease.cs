namespace Ownership.Internal;

/// <summary>
/// Releases a cached value as a <see cref="CacheJob"/>, which whoever triggered the release waits for.
/// </summary>
internal class JobRelease(object value, CacheJob job) : IAsyncDisposable
{
    private readonly object _value = value;
    private readonly CacheJob _job = job;

    /// <summary>Synchronous only if the value is, so that the release is chosen as it would be for the value.</summary>
    public static JobRelease? For<T>(T value, CacheJob job) => value switch
    {
        IDisposable => new Synchronous(value, job),
        IAsyncDisposable => new JobRelease(value, job),
        _ => null,
    };

    public async ValueTask DisposeAsync()
    {
        using (_job.BeginWait())
        using (_job.Enter())
        {
            if (_value is IAsyncDisposable disposable)
            {
                await disposable.DisposeAsync().ConfigureAwait(false);
            }
            else
            {
                ((IDisposable)_value).Dispose();
            }
        }
    }

    private sealed class Synchronous(object value, CacheJob job) : JobRelease(value, job), IDisposable
    {
        public void Dispose()
        {
            using (_job.BeginWait())
            using (_job.Enter())
            {
                ((IDisposable)_value).Dispose();
            }
        }
    }
}
