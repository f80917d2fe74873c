namespace Ownership.Tests;

public class RuntimeTests
{
    [Fact]
    public void Runtime_IsNet8() => Assert.Equal(8, Environment.Version.Major);
}
