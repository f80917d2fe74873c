namespace Ownership.SuspensionTests;

internal sealed class Resource : IDisposable
{
    public int Releases { get; private set; }

    public void Use()
    {
        Stepper.Step();
        if (Releases > 0)
        {
            Assert.Fail("The value was released while in use.");
        }
    }

    public void Dispose() => Releases++;
}
