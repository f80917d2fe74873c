using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ConstrainedExecution;
using System.Runtime.Loader;
using Ownership.Diagnostics;

namespace Ownership.Tests;

/// <summary>What the monitor must not do to the process around it. These need threads, and .NET 8 or later.</summary>
[Collection(nameof(Alone))]
public sealed class LeakMonitorRuntimeTests
{
    [Fact]
    public void LeakDetected_WhileAFinalizerIsStuck_LeavesThePoolFree()
    {
        const int Leaks = 1000;
        using ManualResetEventSlim isStuck = new(), mayEnd = new(), poolRan = new();
        using var unreported = new CountdownEvent(Leaks);
        bool wasOffPool = false;
        LeakMonitor.LeakDetected += Count;
        try
        {
            LeakMonitor.Enable(sampleOneIn: 1);
            OnNewThread(() =>
            {
                _ = Enumerable.Range(0, Leaks).Select(_ => Unique.Create(Guid.Empty)).ToList();
                _ = new SlowToFinalize(isStuck, mayEnd);
            });
            GC.Collect();
            Assert.True(isStuck.Wait(Patience));

            ThreadPool.UnsafeQueueUserWorkItem(_ => poolRan.Set(), null);

            Assert.True(poolRan.Wait(Patience));
            Assert.InRange(ThreadPool.ThreadCount, 1, Leaks / 2);
            mayEnd.Set();
            Assert.True(unreported.Wait(Patience));
            Assert.False(wasOffPool);
        }
        finally
        {
            mayEnd.Set();
            LeakMonitor.Disable();
            LeakMonitor.LeakDetected -= Count;
            GC.WaitForPendingFinalizers();
        }

        void Count(object sender, LeakEventArgs leak)
        {
            wasOffPool |= !Thread.CurrentThread.IsThreadPoolThread;
            _ = leak.Handle.ValueType == typeof(Guid) && unreported.Signal();
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Unload_OfAContextThatRanTheMonitor_Completes(bool disables)
    {
        // A host keeps its own methods' reflection objects, and they are among the callers of the leak.
        MethodInfo host = new Func<bool, object>(RunInCollectibleContext).Method;

        var context = Watch(() => RunInCollectibleContext(disables));

        Assert.True(SpinWait.SpinUntil(() => !IsReachable(context), Patience));
        GC.KeepAlive(host);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static AssemblyLoadContext RunInCollectibleContext(bool disables)
    {
        var context = new AssemblyLoadContext("plug-in", isCollectible: true);
        Assembly library = context.LoadFromAssemblyPath(typeof(Shared).Assembly.Location);
        Type monitor = library.GetType(typeof(LeakMonitor).FullName);
        monitor.GetMethod(nameof(LeakMonitor.Enable)).Invoke(null, [1]);
        Activator.CreateInstance(library.GetType(typeof(Shared<>).FullName).MakeGenericType(typeof(string)), "leak");
        if (disables)
        {
            monitor.GetMethod(nameof(LeakMonitor.Disable)).Invoke(null, null);
        }

        context.Unload();
        return context;
    }

    // Critical, so that it runs after the monitor's own finalizers.
    private sealed class SlowToFinalize(ManualResetEventSlim isStuck, ManualResetEventSlim mayEnd)
        : CriticalFinalizerObject
    {
        ~SlowToFinalize()
        {
            isStuck.Set();
            mayEnd.Wait();
        }
    }
}
