using static Ownership.Tests.Tasks.Openings;

namespace Ownership.Tests.Tasks;

public class TaskGroupTests : LeakFree
{
    private readonly Probe _first = new("first");
    private readonly Probe _second = new("second");
    private readonly TaskCompletionSource<Unique<Probe>> _slow = Opening();

    [Fact]
    public async Task WhenAll_AllSucceed_GivesThemInOrder()
    {
        var all = OwnerTasks.WhenAll(_slow.Task, Task.FromResult<Unique<Probe>>(null), Opened(_second));
        _slow.SetResult(Unique.Create(_first));

        var owners = await all;

        Assert.Equal([_first, null, _second], owners.Select(owner => owner?.Value));
        owners.DisposeAll();
        Assert.Empty(await OwnerTasks.WhenAll<Probe>());
    }

    [Fact]
    public async Task WhenAll_SomeFail_WaitsForTheRestAndReleasesThem()
    {
        var all = OwnerTasks.WhenAll(
            Opened(_first), Failed("a"), Task.FromResult<Unique<Probe>>(null), _slow.Task, Failed("b"));
        Assert.False(all.IsCompleted);

        _slow.SetResult(Unique.Create(_second));

        await Assert.ThrowsAsync<PlannedException>(() => all);
        Assert.Equal(["a", "b"], FailuresOf(all));
        Assert.Equal((1, 1), (_first.Releases, _second.Releases));
    }

    [Fact]
    public async Task WhenAll_OneIsCancelled_EndsOnlyAfterTheReleases()
    {
        var mayFinish = Gate();
        var slowRelease = Task.FromResult(Unique.Create(_first, _ => mayFinish.Task));
        _slow.SetCanceled();

        var all = OwnerTasks.WhenAll(slowRelease, _slow.Task, Opened(_second));
        Assert.Equal((false, 1), (all.IsCompleted, _second.Releases));
        mayFinish.SetResult();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => all);
        Assert.True(all.IsCanceled);
    }

    [Fact]
    public async Task WhenAll_ATaskOrResultTwice_ReleasesItOnce()
    {
        Task<Probe> twice = Task.FromResult(_first), failed = Task.FromException<Probe>(new PlannedException());

        Assert.Equal([_first, _first], await OwnerTasks.WhenAll(twice, twice));
        await Assert.ThrowsAsync<PlannedException>(
            () => OwnerTasks.WhenAll(twice, twice, Task.FromResult(_first), failed));

        Assert.Equal(1, _first.Releases);
    }

    [Fact]
    public async Task WhenAny_OneFailsAndTwoSucceed_GivesTheEarlierAndDisposesTheLater()
    {
        var quick = Opening();
        var any = OwnerTasks.WhenAny(Failed("a"), _slow.Task, quick.Task, Opening().Task);
        Assert.False(any.IsCompleted);

        quick.SetResult(Unique.Create(_first));
        _slow.SetResult(Unique.Create(_second));

        using var winner = await any;
        Assert.Equal((_first, 0, 1), (winner.Value, _first.Releases, _second.Releases));
    }

    [Fact]
    public async Task WhenAny_NoneSucceeds_FailsAsWhenAllDoes()
    {
        var token = new CancellationToken(canceled: true);
        Task<Unique<Probe>> cancelled = Task.FromCanceled<Unique<Probe>>(token), twice = Failed("b");
        Task failed = OwnerTasks.WhenAny(cancelled, _slow.Task, twice, twice);
        Task allCancelled = OwnerTasks.WhenAny(cancelled, cancelled);

        _slow.SetException(new PlannedException("a"));

        await Assert.ThrowsAsync<PlannedException>(() => failed);
        Assert.Equal(["a", "b"], FailuresOf(failed));
        var error = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => allCancelled);
        Assert.Equal((token, true), (error.CancellationToken, allCancelled.IsCanceled));
        Assert.Throws<ArgumentException>("tasks", () => { _ = OwnerTasks.WhenAny<Probe>(); });
    }

    [Fact]
    public async Task WhenAny_ATaskOrResultTwice_SparesTheWinnerAndReleasesALoserOnce()
    {
        Task<Probe> winner = Task.FromResult(_first), loser = Task.FromResult(_second);

        Probe result = await OwnerTasks.WhenAny(
            winner, loser, winner, loser, Task.FromResult(_first), Task.FromResult(_second));

        Assert.Equal((_first, 0, 1), (result, _first.Releases, _second.Releases));
    }

    [Fact]
    public async Task WhenAny_EqualResults_AreStillSeveral()
    {
        Task<Ticket> one = Task.FromResult(new Ticket(_first)), other = Task.FromResult(new Ticket(_first));

        await OwnerTasks.WhenAny(one, one, other, other);
        await OwnerTasks.WhenAny(Task.FromResult(new Pass(_second)), Task.FromResult(new Pass(_second)));

        Assert.Equal((1, 1), (_first.Releases, _second.Releases));
    }

    [Fact]
    public async Task WhenAny_NullResult_Wins()
    {
        Assert.Null(await OwnerTasks.WhenAny(Task.FromResult<Unique<Probe>>(null), Opened(_first)));
        Assert.Equal(1, _first.Releases);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WhenAllOrAny_ANullTask_ThrowsAndDisposesTheOthers(bool isAny)
    {
        Assert.Throws<ArgumentException>("tasks", () => Start(isAny, [Opened(_first), null, _slow.Task]));
        _slow.SetResult(Unique.Create(_second));

        Assert.Equal((1, 1), (_first.Releases, _second.Releases));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WhenAllOrAny_EnumerationThrows_DisposesTheResultsSoFar(bool isAny)
    {
        IEnumerable<Task<Unique<Probe>>> OpenEach()
        {
            yield return Opened(_first);
            yield return _slow.Task;
            throw new PlannedException();
        }

        Assert.Throws<PlannedException>(() => Start(isAny, OpenEach()));
        _slow.SetResult(Unique.Create(_second));

        Assert.Equal((1, 1), (_first.Releases, _second.Releases));
    }

    private static void Start(bool isAny, IEnumerable<Task<Unique<Probe>>> tasks) =>
        _ = isAny ? OwnerTasks.WhenAny(tasks) : (Task)OwnerTasks.WhenAll(tasks);

    private readonly record struct Ticket(Probe Probe) : IDisposable
    {
        public void Dispose() => Probe.Dispose();
    }

    private sealed record Pass(Probe Probe) : IDisposable
    {
        public void Dispose() => Probe.Dispose();
    }
}
