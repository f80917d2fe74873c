using Ownership.Internal;

namespace Ownership.Tasks.Internal;

/// <summary>
/// Tasks whose results this group owns until it hands them to its caller. A task may be listed twice, and two tasks
/// may give one object: each result is still handed over or released only once.
/// </summary>
internal sealed class TaskGroup<T>
{
    private readonly List<Task<T>> _tasks = [];
    private readonly HashSet<object> _claimed = new(ByReference.Instance);
    private bool _hasWinner;

    public bool IsEmpty => _tasks.Count == 0;

    public static TaskGroup<T> Take(IEnumerable<Task<T>?> tasks)
    {
        Throw.IfNull(tasks);
        var group = new TaskGroup<T>();
        try
        {
            // Reads on past a null, since the tasks after it may be running too.
            bool hasNull = false;
            foreach (Task<T>? task in tasks)
            {
                if (task is null)
                {
                    hasNull = true;
                }
                else
                {
                    group._tasks.Add(task);
                }
            }

            return hasNull ? throw new ArgumentException("One of the tasks is null.", nameof(tasks)) : group;
        }
        catch
        {
            group._tasks.ForEach(task => task.WhenEnded(ended => _ = group.ReleaseAsync(ended)));
            throw;
        }
    }

    public Task<T[]> WhenAll() => AllOrNoneAsync().Unwrap();

    public Task<T> WhenAny()
    {
        var outcome = new TaskCompletionSource<Task<T>>();
        Task<T>[] entrants = [.. _tasks.Distinct()];
        int mayStillSucceed = entrants.Length;
        foreach (Task<T> task in entrants)
        {
            task.WhenEnded(ended =>
            {
                if (TryWin(ended))
                {
                    outcome.SetResult(ended);
                    return;
                }

                _ = ReleaseAsync(ended);
                if (!ended.HasSucceeded() && Interlocked.Decrement(ref mayStillSucceed) == 0)
                {
                    FailAsAll(entrants, outcome);
                }
            });
        }

        return outcome.Task.Unwrap();
    }

    private static void FailAsAll(Task<T>[] failed, TaskCompletionSource<Task<T>> outcome)
    {
        Exception[] failures =
            [.. failed.Where(task => task.IsFaulted).SelectMany(task => task.Exception!.InnerExceptions)];
        if (failures.Length > 0)
        {
            outcome.SetException(failures);
        }
        else
        {
            outcome.SetResult(failed[0]);
        }
    }

    private async Task<Task<T[]>> AllOrNoneAsync()
    {
        Task<T[]> all = Task.WhenAll(_tasks);

        // WhenAny waits without throwing.
        await Task.WhenAny(all).ConfigureAwait(false);
        if (!all.HasSucceeded())
        {
            await Task.WhenAll(_tasks.ConvertAll(ReleaseAsync)).ConfigureAwait(false);
        }

        return all;
    }

    // One lock for both steps, or a loser with the same result could claim it in between.
    private bool TryWin(Task<T> ended)
    {
        lock (_claimed)
        {
            bool wins = !_hasWinner && ended.HasSucceeded() && TryClaim(ended);
            _hasWinner |= wins;
            return wins;
        }
    }

    private Task ReleaseAsync(Task<T> ended) =>
        TryClaim(ended) ? Unwanted.ReleaseResultAsync(ended) : Task.CompletedTask;

    // A struct or a null has no identity, so its task stands for it.
    private bool TryClaim(Task<T> ended)
    {
        object? result = !Traits<T>.IsStruct && ended.HasSucceeded() ? ended.Result : null;
        lock (_claimed)
        {
            return _claimed.Add(result ?? ended);
        }
    }
}
