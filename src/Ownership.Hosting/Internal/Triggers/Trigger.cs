using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;

namespace Ownership.Hosting.Internal;

/// <summary>A reason to reload. These are records, so that one that is registered twice counts once.</summary>
internal abstract record Trigger
{
    /// <summary>Begins to listen, until the result is disposed.</summary>
    public abstract IDisposable? Start(TriggerContext context);
}

/// <summary>How a trigger is registered for one type of value.</summary>
internal sealed record TriggerOf<T>(Trigger Trigger);

// Through the monitor and not its tokens, because the monitor calls only once it has dropped the old options.
internal sealed record OptionsTrigger<
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] TOptions> : Trigger
    where TOptions : class
{
    public override IDisposable? Start(TriggerContext context) =>
        context.Root.GetRequiredService<IOptionsMonitor<TOptions>>().OnChange((_, _) => context.Reload());
}

internal sealed record PeriodTrigger(TimeSpan Period) : Trigger
{
    public override IDisposable Start(TriggerContext context) => context.Every(Period, context.Reload);
}

internal sealed record TokenTrigger(Func<IServiceProvider, IChangeToken> Watch) : Trigger
{
    public override IDisposable Start(TriggerContext context) => new TokenWatch(Watch, context);
}
