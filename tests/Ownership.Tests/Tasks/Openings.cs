namespace Ownership.Tests.Tasks;

/// <summary>Tasks of owners that have ended, or that a test ends by hand.</summary>
internal static class Openings
{
    public static TaskCompletionSource<Unique<Probe>> Opening() => new();

    public static Task<Unique<Probe>> Opened(Probe probe) => Task.FromResult(Unique.Create(probe));

    public static Task<Unique<Probe>> Failed(string why) =>
        Task.FromException<Unique<Probe>>(new PlannedException(why));

    public static string[] FailuresOf(Task task) =>
        [.. task.Exception.InnerExceptions.Select(failure => failure.Message)];
}
