using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Ownership.Hosting.Internal;

/// <summary>What a trigger works with. Asking for a reload neither blocks nor throws, so any thread may.</summary>
internal sealed class TriggerContext(IServiceProvider root, Action reload, ILogger logger, Type type)
{
    private readonly TimeProvider _time = root.GetService<TimeProvider>() ?? TimeProvider.System;

    public IServiceProvider Root => root;

    public void Reload() => reload();

    public void Report(Exception failure) => Log.WatchFailed(logger, type, failure);

    public ITimer Every(TimeSpan period, Action tick) => _time.CreateTimer(_ => tick(), null, period, period);
}
