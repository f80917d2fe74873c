namespace Ownership.Hosting.Internal;

/// <summary>
/// The values that one value reloads after. It needs no lock: only a load uses it, or the queue between two loads.
/// </summary>
internal sealed class SourceSet(Action onLoaded)
{
    private readonly List<ISource> _sources = [];

    // Versions only rise, so their sum rises whenever one does.
    private long _seen;

    public void Add(ISource source)
    {
        _sources.Add(source);
        source.Loaded += onLoaded;
    }

    /// <summary>Waits until each source has a version, and notes those as what this load begins with.</summary>
    public async Task BeginLoadAsync()
    {
        try
        {
            foreach (ISource source in _sources.Where(each => each.Version == 0))
            {
                await source.WaitForFirstAsync().ConfigureAwait(false);
            }
        }
        finally
        {
            CatchUp();
        }
    }

    /// <summary>True once for each advance, so that a load that fails is not repeated without end.</summary>
    public bool CatchUp()
    {
        (long before, _seen) = (_seen, _sources.Sum(each => each.Version));
        return _seen > before;
    }
}
