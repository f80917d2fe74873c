using System.Buffers;
using Ownership;
using Ownership.Buffers;

namespace Walkthroughs;

/// <summary>A list that grows by renting a larger array, copying, and only then releasing the old one.</summary>
internal static class GrowingRoster
{
    public static void Run(TextWriter output)
    {
        using var roster = new Roster(new NarratedPool(output));
        foreach (string name in new[] { "Nestor", "Odysseus", "Diomedes", "Teucer", "Menelaus" })
        {
            roster.Add(name);
            output.WriteLine($"Added {name}: {roster.Count} of {roster.Capacity}");
        }

        output.WriteLine($"Roll call: {roster}");
    }

    private sealed class Roster(ArrayPool<string> pool) : IDisposable
    {
        private Unique<Memory<string>> _names = OwnedMemory.Rent(2, pool);

        public int Count { get; private set; }

        public int Capacity => _names.Value.Length;

        public void Add(string name)
        {
            if (Count == Capacity)
            {
                using Unique<Memory<string>> larger = OwnedMemory.Rent(Capacity * 2, pool);
                _names.Value.CopyTo(larger.Value);
                Unique.Reset(ref _names, larger.Move());
            }

            _names.Value.Span[Count++] = name;
        }

        public void Dispose() => _names.Dispose();

        public override string ToString() => string.Join(", ", _names.Value.Span[..Count]);
    }

    private sealed class NarratedPool(TextWriter output) : ArrayPool<string>
    {
        public override string[] Rent(int minimumLength)
        {
            output.WriteLine($"  rented an array of {minimumLength}");
            return new string[minimumLength];
        }

        public override void Return(string[] array, bool clearArray = false) =>
            output.WriteLine($"  returned the array of {array.Length}");
    }
}
