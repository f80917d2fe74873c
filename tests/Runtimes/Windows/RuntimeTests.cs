namespace Ownership.Tests;

public class RuntimeTests
{
    [Fact]
    public void System_IsWindows() => Assert.True(OperatingSystem.IsWindows());
}
