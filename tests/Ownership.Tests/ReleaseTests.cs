namespace Ownership.Tests;

public class UniqueReleaseTests : ReleaseContract
{
    protected override IDisposable Own<T>(T value) => Unique.Create(value);

    protected override IDisposable Own<T>(T value, Action<T> release) =>
        Unique.Create(value, release);

    protected override IDisposable Own<T>(T value, Func<T, Task> release) =>
        Unique.Create(value, release);
}

public class SharedReleaseTests : ReleaseContract
{
    protected override IDisposable Own<T>(T value) => Shared.Create(value);

    protected override IDisposable Own<T>(T value, Action<T> release) =>
        Shared.Create(value, release);

    protected override IDisposable Own<T>(T value, Func<T, Task> release) =>
        Shared.Create(value, release);
}

public class MovedToSharedReleaseTests : ReleaseContract
{
    protected override IDisposable Own<T>(T value) => Unique.Create(value).MoveToShared();

    protected override IDisposable Own<T>(T value, Action<T> release) =>
        Unique.Create(value, release).MoveToShared();

    protected override IDisposable Own<T>(T value, Func<T, Task> release) =>
        Unique.Create(value, release).MoveToShared();
}

public class MovedToUniqueReleaseTests : ReleaseContract
{
    protected override IDisposable Own<T>(T value) => Unwrap(Shared.Create(value));

    protected override IDisposable Own<T>(T value, Action<T> release) =>
        Unwrap(Shared.Create(value, release));

    protected override IDisposable Own<T>(T value, Func<T, Task> release) =>
        Unwrap(Shared.Create(value, release));

    private static Unique<T> Unwrap<T>(Shared<T> shared) => shared.TryMoveToUnique(out var unique) ? unique : null;
}

public class CastUniqueReleaseTests : ReleaseContract
{
    protected override IDisposable Own<T>(T value) => Unique.Create(value).MoveAs<object>();

    protected override IDisposable Own<T>(T value, Action<T> release) =>
        Unique.Create(value, release).MoveAs<object>();

    protected override IDisposable Own<T>(T value, Func<T, Task> release) =>
        Unique.Create(value, release).MoveAs<object>();
}

public class ProjectionReleaseTests : ReleaseContract
{
    protected override IDisposable Own<T>(T value) => ProjectAlone(Shared.Create(value));

    protected override IDisposable Own<T>(T value, Action<T> release) =>
        ProjectAlone(Shared.Create(value, release));

    protected override IDisposable Own<T>(T value, Func<T, Task> release) =>
        ProjectAlone(Shared.Create(value, release));

    private static Shared<string> ProjectAlone<T>(Shared<T> whole)
    {
        using (whole)
        {
            return whole.Project(_ => "part");
        }
    }
}

public class SlotReleaseTests : ReleaseContract
{
    protected override IDisposable Own<T>(T value) => new AtomicShared<T>(Shared.Create(value));

    protected override IDisposable Own<T>(T value, Action<T> release) =>
        new AtomicShared<T>(Shared.Create(value, release));

    protected override IDisposable Own<T>(T value, Func<T, Task> release) =>
        new AtomicShared<T>(Shared.Create(value, release));
}
