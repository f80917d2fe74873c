namespace Ownership.Tests;

public class ValueTaskReleaseTests
{
    public static TheoryData<string> Ways => ["Shared", "new Shared", "Unique", "new Unique", "Defer", "group", "copy"];

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task DisposeAsync_ActionReturnsValueTask_AwaitsIt(string way)
    {
        var gate = Gate();
        Task disposal = Own(new AsyncProbe(() => gate.Task), way).DisposeAsync().AsTask();

        Assert.False(disposal.IsCompleted);
        gate.SetException(new PlannedException());

        await Assert.ThrowsAsync<PlannedException>(() => disposal);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void Dispose_ActionReturnsValueTask_BlocksOnIt(string way)
    {
        var probe = new AsyncProbe(() => Task.Delay(1));

        ((IDisposable)Own(probe, way)).Dispose();

        Assert.Equal(1, probe.Releases);
    }

    [Fact]
    public void Create_NullAction_TakesNothing()
    {
        using var scope = new DisposeScope();

        AssertNullArgument("release", () => Shared.Create("text", (Func<string, ValueTask>)null));
        AssertNullArgument("release", () => Unique.Create("text", (Func<string, ValueTask>)null));
        AssertNullArgument("action", () => scope.Defer((Func<ValueTask>)null));
    }

    private static IAsyncDisposable Own(AsyncProbe probe, string way)
    {
        var scope = new DisposeScope();
        switch (way)
        {
            case "Shared":
                return Shared.Create(probe, value => value.DisposeAsync());
            case "new Shared":
                return new Shared<AsyncProbe>(probe, value => value.DisposeAsync());
            case "Unique":
                return Unique.Create(probe, value => value.DisposeAsync());
            case "new Unique":
                return new Unique<AsyncProbe>(probe, value => value.DisposeAsync());
            case "Defer":
                scope.Defer(() => probe.DisposeAsync());
                return scope;
            case "group":
                scope.Defer(probe.DisposeAsync);
                return scope;
            default:
                using (var original = Shared.Create(new AsyncProbe()))
                {
                    var draft = original.Clone();
                    Shared.MakeExclusive(ref draft, _ => probe, copy => copy.DisposeAsync());
                    return draft;
                }
        }
    }
}
