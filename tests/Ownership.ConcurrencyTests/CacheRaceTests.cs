using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public class CacheRaceTests
{
    [Fact]
    public void GetOrCreate_AgainstRelease_HasOneValueAtATime() => Explore(() =>
    {
        var cache = new SharedCache<int, Resource>();
        List<Resource> made = [];
        void GetAndRelease()
        {
            using var value = cache.GetOrCreate(1, _ => Make(made));
            value.Value.Use();
        }

        Race(GetAndRelease, GetAndRelease, () =>
        {
            using var found = cache.TryGet(1, out var value) ? value : null;
            found?.Value.Use();
            found?.Dispose();
            GetAndRelease();
        });

        Assert.Equal((true, 0), (made.All(value => value.IsReleased), cache.Count));
    });

    [Fact]
    public void GetOrCreateAsync_AgainstCancel_FailsNoOtherAndLeaksNothing() => Explore(() =>
    {
        var cache = new SharedCache<int, Resource>();
        using var cancel = new CancellationTokenSource();
        List<Resource> made = [];
        async Task GetAndRelease(CancellationToken cancellationToken)
        {
            using var value = await cache.GetOrCreateAsync(
                1,
                (_, abandoned) => Task.Run(
                    () =>
                    {
                        abandoned.ThrowIfCancellationRequested();
                        return Make(made);
                    },
                    CancellationToken.None),
                cancellationToken);
            value.Value.Use();
        }

        async Task Impatient()
        {
            try
            {
                await GetAndRelease(cancel.Token);
            }
            catch (OperationCanceledException)
            {
                Assert.True(cancel.IsCancellationRequested);
            }
        }

        Race(() => Impatient().Wait(), cancel.Cancel, () => GetAndRelease(CancellationToken.None).Wait());

        // An abandoned value may still be on its way out. If it leaked, this never ends, and Coyote reports that.
        for (SpinWait spinner = default; cache.Count > 0 || made.Any(value => !value.IsReleased);)
        {
            spinner.SpinOnce();
        }
    });

    private static Resource Make(List<Resource> made)
    {
        Assert.True(made.All(value => value.IsReleased), "A key got a value while its old one was not released.");
        made.Add(new Resource());
        return made[^1];
    }
}
