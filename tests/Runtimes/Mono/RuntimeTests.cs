namespace Ownership.Tests;

/// <summary>Mono's JIT keeps the boxing of generic code that .NET's removes.</summary>
public class RuntimeTests
{
    private static readonly Guid s_value = Guid.NewGuid();

    private object _box;

    [Fact]
    public void Runtime_IsMono() => Assert.NotNull(Type.GetType("Mono.Runtime"));

    [Fact]
    public void BytesAllocatedBy_Boxing_SeesIt() =>
        Assert.InRange(BytesOfManyReads(() => (Guid)(_box = s_value)), 1000 * 16, long.MaxValue);

    [Fact]
    public void Value_OfAStruct_AllocatesNothing()
    {
        using var unique = Unique.Create(s_value);
        using var shared = Shared.Create(s_value);
        using var pair = Shared.Create((Id: s_value, Name: "name"));
        using var part = pair.Project(whole => whole.Id);

        Assert.Equal(
            (0, 0, 0),
            (BytesOfManyReads(() => unique.Value),
                BytesOfManyReads(() => shared.Value),
                BytesOfManyReads(() => part.Value)));
    }

    [Fact]
    public void Lease_OfAStruct_AllocatesNothing()
    {
        using var shared = Shared.Create(s_value);
        using var slot = new AtomicShared<Guid>(shared.Clone());

        Assert.Equal((0, 0), (BytesOfManyReads(() => End(shared.Lease())), BytesOfManyReads(() => End(slot.Lease()))));

        static Guid End(Lease<Guid> lease)
        {
            using (lease)
            {
                return lease.Value;
            }
        }
    }

    private static long BytesOfManyReads(Func<Guid> read)
    {
        Assert.Equal(s_value, read());
        return BytesAllocatedBy(() =>
        {
            for (int i = 0; i < 1000; i++)
            {
                read();
            }
        });
    }
}
