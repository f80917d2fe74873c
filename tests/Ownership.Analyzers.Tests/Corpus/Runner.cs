using System.Collections;
using System.Reflection;
using System.Runtime.ExceptionServices;
using Ownership.Diagnostics;

/// <summary>
/// Calls a case as its signature asks, once for each way that the world can answer, and watches for faults.
/// </summary>
public static class Runner
{
    private const int MaxChoices = 7;
    private const BindingFlags Any =
        BindingFlags.Static | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly AsyncLocal<List<string>?> Faults = new();
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static string? FindFault(string name, bool isPatient)
    {
        var cases = typeof(Runner).Assembly.GetType("Cases")!;
        var entry = cases.GetNestedType(name, Any)?.GetMethod("Run", Any) ?? cases.GetMethod(name, Any)!;
        AppDomain.CurrentDomain.FirstChanceException += Watch;
        try
        {
            for (var answers = new List<bool>(); ; answers[^1] = true)
            {
                if (RunOnce(entry, answers, isPatient) is { } fault)
                {
                    return $"With the answers {string.Join(", ", answers)}: {fault}";
                }

                var last = answers.LastIndexOf(false);
                if (last < 0)
                {
                    return null;
                }

                answers.RemoveRange(last + 1, answers.Count - last - 1);
            }
        }
        finally
        {
            AppDomain.CurrentDomain.FirstChanceException -= Watch;
        }
    }

    private static void Watch(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        if (thrown.Exception is ObjectDisposedException)
        {
            Faults.Value?.Add(thrown.Exception.Message);
        }
    }

    private static string? RunOnce(MethodInfo entry, List<bool> answers, bool isPatient)
    {
        var asked = 0;
        Choose = () =>
        {
            if (asked == answers.Count && asked < MaxChoices)
            {
                answers.Add(false);
            }

            return asked < answers.Count && answers[asked++];
        };
        Pause = Steps.Pause;
        Undisposed = 0;
        Faults.Value = new List<string>();
        using var audit = OwnershipAudit.Start();
        var call = CallAsync(entry);
        while (Steps.TakeNext() || !call.IsCompleted)
        {
            if (!SpinWait.SpinUntil(() => call.IsCompleted || Steps.IsDue, Patience))
            {
                throw new TimeoutException($"{entry.Name} does not end.");
            }
        }

        Try(() => Raise(isLast: true));
        if (call.Exception?.InnerException is { } error && !IsExpected(error) && Faults.Value.Count == 0)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        bool IsClean() => !Steps.TakeNext() && Undisposed == 0 && audit.Snapshot().LiveHandles.Count == 0;
        return Faults.Value.FirstOrDefault()
            ?? (SpinWait.SpinUntil(IsClean, isPatient ? Patience : TimeSpan.Zero) ? null : $"{audit.Snapshot()}");
    }

    private static bool IsExpected(Exception error) =>
        error is IOException or OperationCanceledException or TimeoutException or ChannelClosedException;

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (ObjectDisposedException)
        {
            // Watch has noted it.
        }
    }

    // What is only lent is disposed as soon as the result has been used.
    private static async Task CallAsync(MethodInfo entry)
    {
        using var lent = new DisposeScope();
        var arguments = entry.GetParameters().Select(parameter => Argument(parameter, lent)).ToArray();
        var target = entry.IsStatic ? null : Activator.CreateInstance(entry.DeclaringType!, nonPublic: true);
        using (target as IDisposable)
        {
            await UseAsync(entry.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null));
        }
    }

    private static object Argument(ParameterInfo parameter, DisposeScope lent)
    {
        var type = parameter.ParameterType;
        if (type == typeof(CancellationToken))
        {
            return new CancellationToken(Choose());
        }

        IDisposable made = type == typeof(Shared<Doc>) ? Load()
            : type == typeof(Unique<Doc>) ? Open()
            : type == typeof(Shared<Stream>) ? LoadStream()
            : new Pipe(parameter.Name == "full" ? 2 : 0);
        return parameter.IsDefined(typeof(TakesOwnershipAttribute)) ? made : lent.Add(made);
    }

    private static async Task UseAsync(object? result)
    {
        switch (result)
        {
            case Task task:
                await task;
                await UseAsync(task.GetType().GetProperty("Result")?.GetValue(task));
                return;
            case IResult reply:
                await reply.ExecuteAsync(
                    new DefaultHttpContext { RequestServices = Logging, Response = { Body = new MemoryStream() } });
                return;
            case IEnumerable items and not string:
                await UseItemsAsync(items);
                return;
        }

        using (result as IDisposable)
        {
            (result as IUsable)?.Use();
            (result as Action)?.Invoke();
            (result as Shared<Doc>)?.Value.Print();
            (result as Unique<Doc>)?.Value.Print();
            (result as Shared<IUsable>)?.Value.Use();
            (result as Stream)?.ReadByte();
            (result as TextReader)?.Read();
        }
    }

    // A caller may stop reading a sequence at any point, but must dispose all that a collection holds.
    private static async Task UseItemsAsync(IEnumerable items)
    {
        if (items is not ICollection && Choose())
        {
            return;
        }

        foreach (var item in items)
        {
            await UseAsync(item);
            if (items is not ICollection && Choose())
            {
                return;
            }
        }
    }
}

/// <summary>Stands in for threads and timers. Steps are taken one at a time, from either end of the queue.</summary>
static class Steps
{
    private static readonly List<TaskCompletionSource> Due = new();

    public static bool IsDue => Volatile.Read(ref _count) > 0;

    private static int _count;

    public static Task Pause()
    {
        var step = new TaskCompletionSource();
        lock (Due)
        {
            Due.Add(step);
            _count = Due.Count;
        }

        return step.Task;
    }

    public static bool TakeNext()
    {
        TaskCompletionSource step;
        lock (Due)
        {
            if (Due.Count == 0)
            {
                return false;
            }

            step = Due[Due.Count > 1 && Choose() ? ^1 : 0];
            Due.Remove(step);
            _count = Due.Count;
        }

        step.SetResult();
        return true;
    }

    public static Task Delay(int milliseconds, CancellationToken token = default) =>
        token.IsCancellationRequested ? Task.FromCanceled(token) : Pause();

    public static void QueueUserWorkItem(WaitCallback work) => Run(() => work(null));

    public static async Task Run(Action work, CancellationToken token = default)
    {
        await Delay(0, token);
        work();
    }

    public static async Task<T> Run<T>(Func<T> work, CancellationToken token = default)
    {
        await Delay(0, token);
        return work();
    }

    public static Task Run(Func<Task> work, CancellationToken token = default) => Run<Task>(work, token).Unwrap();

    public static Task<T> Run<T>(Func<Task<T>> work, CancellationToken token = default) =>
        Run<Task<T>>(work, token).Unwrap();
}
