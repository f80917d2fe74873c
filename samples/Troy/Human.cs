using System.Diagnostics.CodeAnalysis;
using Ownership;

namespace Troy;

/// <summary>Someone who may own an artifact and shares of two powers. <see cref="Deeds"/> changes them.</summary>
[SuppressMessage("Design", "CA1051", Justification = "Reset and Swap take the handles by reference.")]
public sealed class Human(string name = "Nobody") : IDisposable
{
    /// <summary>The artifact that this human alone holds, if any.</summary>
    public Unique<Artifact>? Possession;

    /// <summary>The power that this human can use on others, if any.</summary>
    public Shared<Power>? OwnPower;

    /// <summary>The power that was last used on this human, if any.</summary>
    public Shared<Power>? InfluencedBy;

    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    public bool IsDisposed { get; private set; }

    /// <summary>Gives up the influence, the power and the possession, in that order.</summary>
    public void Dispose()
    {
        IsDisposed = true;
        InfluencedBy?.Dispose();
        OwnPower?.Dispose();
        Possession?.Dispose();
    }
}
