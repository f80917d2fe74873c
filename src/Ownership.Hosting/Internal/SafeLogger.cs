using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ownership.Hosting.Internal;

/// <summary>
/// A logger that never throws. A version may be released after the container has disposed the log's providers, and
/// some of those then throw, which must neither cut a release short nor end the process from a timer.
/// </summary>
internal sealed class SafeLogger(ILogger inner) : ILogger
{
    public static ILogger From(IServiceProvider services, string category) =>
        services.GetService<ILoggerFactory>() is { } factory
            ? new SafeLogger(factory.CreateLogger(category))
            : NullLogger.Instance;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => inner.BeginScope(state);

    // Asked in Log, where a failure is caught.
    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        try
        {
            if (inner.IsEnabled(logLevel))
            {
                inner.Log(logLevel, eventId, state, exception, formatter);
            }
        }
        catch (Exception)
        {
            // There is nowhere left to report it.
        }
    }
}
