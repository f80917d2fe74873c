using Ownership.Internal;

namespace Ownership.Diagnostics.Internal;

/// <summary>One owner's claim to an object. An audit refuses a second claim if either would release it.</summary>
internal sealed record Adoption(IOwner Owner, bool Releases, SourcePlace Place)
{
    // One lock for all tables, so that a claim is entered in every audit that covers it or in none.
    private static readonly object s_gate = new();

    public bool IsLive => Owner.UseCount > 0;

    /// <exception cref="InvalidOperationException">This is no move, and the value has a live owner.</exception>
    public static void Note<T>(T value, object? release, IOwner owner, bool isMove, HandleTracker? movedFrom)
        where T : notnull
    {
        // A struct has no identity, but the buffer behind a Memory has.
        object? adopted = value is ValueType ? (release is ReleaseAction ? null : release) : value;
        if (adopted is null || IsCommonProperty(adopted) || OpenLedgers.For(movedFrom) is not [_, ..] ledgers)
        {
            return;
        }

        var adoption = new Adoption(owner, WillRelease(adopted, release), RememberedCaller.OrFind(movedFrom));
        using (Interrupts.Lock(s_gate))
        {
            foreach (Ledger ledger in isMove ? [] : ledgers)
            {
                if (ledger.Adoptions?.FindRival(adopted, adoption) is { } first)
                {
                    throw adoption.Refuse(adopted, first);
                }
            }

            foreach (Ledger ledger in ledgers)
            {
                ledger.Adoptions?.Add(adopted, adoption);
            }
        }
    }

    // Unrelated code gets the same instance of these without sharing any resource.
    private static bool IsCommonProperty(object value) => value switch
    {
        string or Array { Length: 0 } or Task { IsCompleted: true } => true,
        Stream => value == Stream.Null,
        TextWriter => value == TextWriter.Null || value == StreamWriter.Null,
        TextReader => value == TextReader.Null || value == StreamReader.Null,
        BinaryWriter => value == BinaryWriter.Null,
        _ => false,
    };

    private static bool WillRelease(object value, object? release) =>
        value is IDisposable or IAsyncDisposable || release is not (null or ReleaseAction { HasUserAction: false });

    private InvalidOperationException Refuse(object value, Adoption first)
    {
        string kind = first.Owner is ControlBlock ? "Shared" : "Unique";
        string harm = Releases && first.Releases ? "release it twice" : "let one owner release it under the other";
        return new InvalidOperationException(
            $"This {Names.Of(value.GetType())} already has a live {kind} owner, from {first.Place.WithCallers()}. " +
            $"Adopting it again at {Place.WithCallers()} would {harm}. Clone or move the first handle instead.");
    }
}
