namespace Ownership.Hosting.Internal;

/// <summary>A reloadable value of any type, as one that reloads after it sees it.</summary>
internal interface ISource
{
    /// <summary>Raised after each load that succeeds, whether or not it made a new version.</summary>
    event Action? Loaded;

    long Version { get; }

    /// <summary>Makes or joins the first load, on behalf of the calling load. A cycle fails it.</summary>
    Task WaitForFirstAsync();
}
