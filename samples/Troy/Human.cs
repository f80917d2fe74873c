using System.Diagnostics.CodeAnalysis;
using Ownership;

namespace Troy;

/// <summary>Someone who may own an artifact and shares of two powers. <see cref="Deeds"/> changes them.</summary>
[SuppressMessage("Design", "CA1051", Justification = "Reset and Swap take the handles by reference.")]
[AutoDispose]
public sealed partial class Human(string name = "Nobody")
{
    /// <summary>The artifact that this human alone holds, if any.</summary>
    public Unique<Artifact>? Possession;

    /// <summary>The power that this human can use on others, if any.</summary>
    public Shared<Power>? OwnPower;

    /// <summary>The power that was last used on this human, if any.</summary>
    public Shared<Power>? InfluencedBy;

    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    public bool IsDisposed { get; private set; }

    // The generated Dispose then gives up the influence, the power and the possession, in that order.
    partial void OnDisposing() => IsDisposed = true;
}
