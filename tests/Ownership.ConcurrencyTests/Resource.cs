using Microsoft.Coyote.Runtime;

namespace Ownership.ConcurrencyTests;

/// <summary>Fails if it is released twice, or while someone uses it.</summary>
internal sealed class Resource : IDisposable
{
    private bool _isReleasing;

    public bool IsReleased { get; private set; }

    public bool IsWritten { get; set; }

    public void Use()
    {
        SchedulingPoint.Interleave();
        Assert.False(_isReleasing, "The value was released while in use.");
    }

    public void Dispose()
    {
        Assert.False(_isReleasing, "The value was released twice.");
        _isReleasing = true;
        SchedulingPoint.Interleave();
        IsReleased = true;
    }
}
