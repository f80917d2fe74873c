using Microsoft.VisualStudio.TestTools.UnitTesting;

// As the project template has it. The audited tests must still run alone.
[assembly: Parallelize(Workers = 4, Scope = ExecutionScope.MethodLevel)]

namespace Docs.AuditedSuites;

[TestClass]
public sealed class MSTestSuite : MSTestAudited
{
    private static FixtureThread s_worker = null!;

    [ClassInitialize]
    public static void StartWorker(TestContext context) => s_worker = new FixtureThread();

    [ClassCleanup]
    public static void StopWorker() => s_worker.Dispose();

    [TestMethod]
    public Task Tidy() => Work.TidyAsync();

    [TestMethod]
    public void LeaksInTest() => Work.Leak();

    [TestMethod]
    public Task LeaksOnFixtureThread() => s_worker.RunAsync(Work.Leak);
}

[TestClass]
public sealed class MSTestAsyncSetUp : MSTestAudited, IAsyncDisposable
{
    public ValueTask DisposeAsync() => default;

    [TestInitialize]
    public async Task SetUpAsync()
    {
        await Task.Yield();
        Work.Leak();
    }

    [TestMethod]
    public Task LeaksInSetUp() => Work.TidyAsync();
}
