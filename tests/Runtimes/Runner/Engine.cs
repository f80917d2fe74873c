using System.Collections.Concurrent;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Ownership.Tests.Runner;

/// <summary>Drives xunit's own engine. Its runners wait on threads, which the browser does not have.</summary>
internal static class Engine
{
    private static readonly NullMessageSink s_diagnostics = new();

    public static IEnumerable<IXunitTestCase> Discover()
    {
        using var bus = new Bus();
        using var discoverer = new Discoverer();
        discoverer.FindAll(bus);
        return bus.Messages.OfType<ITestCaseDiscoveryMessage>()
            .Select(found => (IXunitTestCase)found.TestCase)
            .OrderBy(test => test.DisplayName, StringComparer.Ordinal);
    }

    /// <summary>Gives several results for a theory whose rows are only known once it runs.</summary>
    public static async Task<Result[]> RunAsync(IXunitTestCase test)
    {
        using var bus = new Bus();
        using var cancellation = new CancellationTokenSource();
        var runner = new XunitTestCollectionRunner(
            test.TestMethod.TestClass.TestCollection, [test], s_diagnostics, bus,
            new DefaultTestCaseOrderer(s_diagnostics), new ExceptionAggregator(), cancellation);
        try
        {
            await Task.Run(runner.RunAsync).WaitAsync(TimeSpan.FromMinutes(5));
        }
        catch (TimeoutException)
        {
            return [new Result(test.DisplayName, Verdict.Failed, "The test hung.")];
        }

        return [.. bus.Messages.Select(message => ResultOf(test, message)).Where(result => result is not null)];
    }

    private static Result ResultOf(IXunitTestCase test, IMessageSinkMessage message)
    {
        string name = (message as ITestMessage)?.Test.DisplayName ?? test.DisplayName;
        return message switch
        {
            ITestPassed => new(name, Verdict.Passed),
            ITestSkipped => new(name, Verdict.Skipped),
            IFailureInformation failure when Applicability.IsTestUnsupported(failure) => new(name, Verdict.Skipped),
            IFailureInformation failure => new(
                name,
                Verdict.Failed,
                $"{ExceptionUtility.CombineMessages(failure)}\n{ExceptionUtility.CombineStackTraces(failure)}"),
            _ => null,
        };
    }

    private sealed class Bus : IMessageBus
    {
        public ConcurrentQueue<IMessageSinkMessage> Messages { get; } = new();

        public bool QueueMessage(IMessageSinkMessage message)
        {
            Messages.Enqueue(message);
            return true;
        }

        public void Dispose()
        {
        }
    }

    private sealed class Discoverer()
        : XunitTestFrameworkDiscoverer(Reflector.Wrap(typeof(Engine).Assembly), new NoSources(), s_diagnostics)
    {
        public void FindAll(IMessageBus bus)
        {
            foreach (ITypeInfo type in AssemblyInfo.GetTypes(includePrivateTypes: false).Where(IsValidTestClass))
            {
                FindTestsForType(CreateTestClass(type), includeSourceInformation: false, bus, new DefaultOptions());
            }
        }
    }

    private sealed class NoSources : Xunit.LongLivedMarshalByRefObject, ISourceInformationProvider
    {
        public ISourceInformation GetSourceInformation(ITestCase testCase) => null;

        public void Dispose()
        {
        }
    }

    private sealed class DefaultOptions : ITestFrameworkDiscoveryOptions
    {
        public TValue GetValue<TValue>(string name) => default;

        public void SetValue<TValue>(string name, TValue value) => throw new NotSupportedException();
    }
}
