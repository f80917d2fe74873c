using System.Reflection;

namespace Ownership.Tests;

public class RuntimeTests
{
    [Fact]
    public void Runtime_IsNet11() => Assert.Equal(11, Environment.Version.Major);

    [Fact]
    public void AsyncMethod_OfTheTests_UsesRuntimeAsync()
    {
        MethodInfo method = ((Func<Task>)YieldAsync).Method;

        Assert.True(method.MethodImplementationFlags.HasFlag(MethodImplAttributes.Async));
    }

    private static async Task YieldAsync() => await Task.Yield();
}
