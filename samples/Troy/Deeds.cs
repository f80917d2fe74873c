using System.Runtime.CompilerServices;
using Ownership;

namespace Troy;

/// <summary>What humans do with artifacts and powers.</summary>
/// <remarks>
/// A null argument throws <see cref="ArgumentNullException"/>, and a deed by or to a disposed human throws
/// <see cref="ObjectDisposedException"/>. Either way nothing changes.
/// </remarks>
public static class Deeds
{
    /// <summary>Gives the human a new artifact, and releases the one held before.</summary>
    public static void GiveNewArtifact(Human human, string name)
    {
        RequireLiving(human);
        Unique.Reset(ref human.Possession, Unique.Create(new Artifact(name)));
    }

    /// <summary>Swaps two possessions, of which one or both may be empty. With oneself, it changes nothing.</summary>
    public static void ExchangeArtifacts(Human first, Human second)
    {
        RequireLiving(first);
        RequireLiving(second);
        Unique.Swap(ref first.Possession, ref second.Possession);
    }

    /// <summary>Gives the human a new power. The old one lasts while it still influences someone.</summary>
    public static void ManifestPower(Human human, string effect)
    {
        RequireLiving(human);
        Shared.Reset(ref human.OwnPower, Shared.Create(new Power(effect)));
    }

    /// <summary>
    /// Makes the target share the caster's power in place of any earlier influence, which a caster with no power
    /// only clears. Casters may be their own targets, and then count among the influenced.
    /// </summary>
    public static void UsePower(Human caster, Human target)
    {
        RequireLiving(caster);
        RequireLiving(target);
        Shared.Reset(ref target.InfluencedBy, caster.OwnPower?.Clone());
    }

    /// <summary>One for the wielder and one for each influenced; 0 with no power, or once disposed.</summary>
    public static int PowerIntensity(Human human)
    {
        ArgumentNullException.ThrowIfNull(human);
        return human.OwnPower?.UseCount ?? 0;
    }

    // Nothing would ever release what a disposed human was given.
    private static void RequireLiving(Human human, [CallerArgumentExpression(nameof(human))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(human, parameter);
        if (human.IsDisposed)
        {
            throw new ObjectDisposedException(human.Name, $"{human.Name} was disposed, and takes part in no deed.");
        }
    }
}
