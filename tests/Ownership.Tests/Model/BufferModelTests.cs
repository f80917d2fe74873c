using System.Buffers;
using CsCheck;
using Ownership.Buffers;

namespace Ownership.Tests.Model;

/// <summary>Random programs of buffers, slices, pins, streams and a scope, against counts of owners and pins.</summary>
public class BufferModelTests
{
    private static readonly Gen<(int Action, int X, int Y)[]> s_programs =
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 999], Gen.Int[0, 999]).Array[1, 50];

    [Fact]
    public void RandomPrograms_MatchTheModel()
    {
        for (uint seed = 1; seed <= 300; seed++)
        {
            s_programs.Sample(Run, seed: new PCG(stream: 1, seed).ToString(), iter: 1, threads: 1);
        }
    }

    private static void Run((int Action, int X, int Y)[] steps)
    {
        List<Storage> storages = [];
        List<Holder> holders = [];
        var scope = new DisposeScope();
        foreach (var (action, x, y) in steps)
        {
            Holder holder = holders.Count == 0 ? null : holders[x % holders.Count];
            if (action == 0 || holder is null)
            {
                storages.Add(new Storage(length: y % 40));
                holders.Add(storages[^1].First);
                scope.Add(holders[^1].Handle);
            }
            else if (action >= 7)
            {
                Assert.True(scope.DisposeEarly(holder.Handle));
                holders.Remove(holder);
            }
            else if (holder.Handle is Shared<Memory<byte>> shared)
            {
                holders.Add(Branch(holder, shared, action, y));
                scope.Add(holders[^1].Handle);
            }

            storages.ForEach(storage => storage.Check([.. holders.Where(other => other.Storage == storage)]));
        }

        scope.Dispose();
        storages.ForEach(storage => storage.Check([]));
    }

    private static Holder Branch(Holder source, Shared<Memory<byte>> shared, int action, int choice)
    {
        int start = choice % (source.Length + 1), length = choice / 7 % (source.Length - start + 1);
        return action switch
        {
            1 => source with { Handle = shared.Clone() },
            2 => new(shared.Slice(start, length), source.Storage, source.Start + start, length),
            3 => source with { Handle = shared.CloneReadOnly() },
            4 => source with { Handle = shared.Clone().MoveToMemoryOwner() },
            5 => source with { Handle = shared.Clone().MoveToStream() },
            _ => source with { Handle = new Pin(shared.Value.Pin()) },
        };
    }

    private sealed record Holder(IDisposable Handle, Storage Storage, int Start, int Length)
    {
        public unsafe byte[] Read()
        {
            switch (Handle)
            {
                case Stream stream:
                    var copy = new MemoryStream();
                    stream.Position = 0;
                    stream.CopyTo(copy);
                    return copy.ToArray();
                case Pin pin:
                    return new Span<byte>(pin.Handle.Pointer, Length).ToArray();
                default:
                    return ((Handle as Shared<ReadOnlyMemory<byte>>)?.Value ??
                        (Handle as IMemoryOwner<byte>)?.Memory ?? ((Shared<Memory<byte>>)Handle).Value).ToArray();
            }
        }
    }

    private sealed class Pin(MemoryHandle handle) : IDisposable
    {
        public MemoryHandle Handle => handle;

        public void Dispose() => handle.Dispose();
    }

    private sealed class Storage
    {
        private readonly CountingPool<byte> _pool = new();
        private readonly Weak<Memory<byte>> _weak;

        public Storage(int length)
        {
            var shared = OwnedMemory.Rent(length, _pool, clearOnRelease: true).MoveToShared();
            (_weak, First) = (shared.ToWeak(), new(shared, this, 0, length));
            Pattern(0, length).CopyTo(shared.Value);
        }

        public Holder First { get; }

        public void Check(Holder[] holders)
        {
            int owners = holders.Count(holder => holder.Handle is not Pin);
            Assert.Equal((owners, holders.Length == 0 ? 1 : 0), (_weak.UseCount, _pool.Returned.Count));
            Assert.All(holders, holder => Assert.Equal(Pattern(holder.Start, holder.Length), holder.Read()));
        }

        private static byte[] Pattern(int start, int length) =>
            [.. Enumerable.Range(start + 1, length).Select(number => (byte)number)];
    }
}
