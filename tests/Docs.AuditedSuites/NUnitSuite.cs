using NUnit.Framework;

// As many projects have it. The audited tests must still run alone.
[assembly: Parallelizable(ParallelScope.All)]
[assembly: LevelOfParallelism(4)]

namespace Docs.AuditedSuites;

public sealed class NUnitSuite : NUnitAudited, IDisposable
{
    private readonly FixtureThread _worker = new();

    public void Dispose() => _worker.Dispose();

    [Test]
    public Task Tidy() => Work.TidyAsync();

    [Test]
    public void LeaksInTest() => Work.Leak();

    [Test]
    public Task LeaksOnFixtureThread() => _worker.RunAsync(Work.Leak);
}

public sealed class NUnitAsyncSetUp : NUnitAudited
{
    [SetUp]
    public async Task SetUpAsync()
    {
        await Task.Yield();
        Work.Leak();
    }

    [Test]
    public Task LeaksInSetUp() => Work.TidyAsync();
}
