using static Ownership.ConcurrencyTests.Explorer;

namespace Ownership.ConcurrencyTests;

public class StreamRaceTests
{
    [Fact]
    public void Close_AgainstReads_ReleasesOnceAfterThem() => Explore(
        () =>
        {
            var resource = new Resource();
            Stream stream = Unique.Create(new SlowStream(resource), _ => resource.Dispose()).MoveToStream();

            Race(
                stream.Dispose,
                () => UnlessSpent(() => stream.ReadByte()),
                () => UnlessSpent(() => stream.ReadAsync(new byte[1], 0, 1).GetAwaiter().GetResult()));

            Assert.True(resource.IsReleased);
        },
        schedules: 250);

    [Fact]
    public void Close_AgainstAReadOfMemory_GivesTheBytesOrThrows() => Explore(
        () =>
        {
            byte[] bytes = [42];
            Stream stream = Shared.Create(bytes.AsMemory(), memory => memory.Span.Clear()).MoveToStream();

            Race(stream.Dispose, () => UnlessSpent(() => Assert.Equal(42, stream.ReadByte())));

            Assert.Equal(0, bytes[0]);
        },
        schedules: 250);

    private sealed class SlowStream(Resource resource) : MemoryStream
    {
        public override int ReadByte()
        {
            resource.Use();
            return 1;
        }

        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
            => Task.Run(ReadByte, cancellationToken);
    }
}
