using System.Runtime.InteropServices;

namespace Ownership.Tests;

public class RuntimeTests
{
    [Fact]
    public void Process_IsArm64() => Assert.Equal(Architecture.Arm64, RuntimeInformation.ProcessArchitecture);
}
