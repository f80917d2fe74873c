using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Ownership.Tests;

/// <summary>Fields that reflection cannot simply read. They need .NET 8 or later.</summary>
public sealed unsafe class FieldShapeTests : UnderAudit
{
    [Fact]
    public void Snapshot_PointersOfEveryKind_ArePassedOver()
    {
        using var node = Shared.Create(new Pointers());
        node.Value.Self = node.Clone();
        using var table = Shared.Create(node.Value.Table);

        var report = Audit.Snapshot();

        Assert.Contains("Pointers.Self -> Pointers", report.ToString());
        Assert.Contains("Pointers", report.ToDot());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Snapshot_CycleThroughAnInlineArray_IsFoundAtItsIndex(int index)
    {
        using var node = Shared.Create(new Node());
        node.Value.Links[index] = node.Clone();

        Assert.Contains($"  Node.Links[{index}] -> Node", Audit.Snapshot().ToString());
    }

    [Fact]
    public void Snapshot_InlineArraysOfStructsAndOfEachOther_AreSearched()
    {
        using var node = Shared.Create(new Node());
        node.Value.Grid[2][1] = (7, node.Clone());

        Assert.Contains("  Node.Grid[2][1].Item2 -> Node", Audit.Snapshot().ToString());
    }

    [Fact]
    public void Snapshot_BorrowedInlineArray_IsNoCycle()
    {
        using var node = Shared.Create(new Node());
        node.Value.Lent[1] = node;

        Assert.Empty(Audit.Snapshot().Cycles);
    }

    [Fact]
    public void Snapshot_InlineArrayLargerThanTheStack_IsSearched()
    {
        using var node = Shared.Create(new Wide());
        node.Value.Links[99_999] = node.Clone();

        OnNewThread(() => Assert.Contains("  Wide.Links[99999] -> Wide", Audit.Snapshot().ToString()));
    }

    [Fact]
    public void Snapshot_FieldsThatNameAMissingAssembly_ArePassedOver()
    {
        Assembly copy = new WithoutXunit().LoadFromAssemblyPath(typeof(Optional).Assembly.Location);
        object value = Activator.CreateInstance(copy.GetType(typeof(Optional).FullName));
        using var node = Shared.Create(value);
        value.GetType().GetField(nameof(Optional.Self)).SetValue(value, node.Clone());

        Assert.Contains("  Optional.Self -> Optional", Audit.Snapshot().ToString());
    }

    private sealed class WithoutXunit : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName name) =>
            name.Name.StartsWith("xunit", StringComparison.Ordinal) ? throw new FileNotFoundException() : null;
    }

    private sealed class Optional
    {
        public FactAttribute Absent { get; set; }

        public object Self = new();
    }

    private sealed class Pointers
    {
        public delegate*<void>[] Table = new delegate*<void>[2];
        public delegate*<void>[][] Tables = [new delegate*<void>[1]];
        public delegate*<void>[,] Square = new delegate*<void>[1, 1];
        public delegate*<void> One = &GC.Collect;
        public int*[] Addresses = new int*[2];
        public object Boxed = new delegate* unmanaged<int, int>[1];
        public Shared<Pointers> Self;
    }

    private sealed class Node
    {
        public Three<Shared<Node>> Links;
        public Three<Three<(byte, Shared<Node>)>> Grid;

        [Borrowed]
        public Three<Shared<Node>> Lent;
    }

    private sealed class Wide
    {
        public Many Links;
    }

    [InlineArray(3)]
    private struct Three<T>
    {
        private T _element;
    }

    [InlineArray(100_000)]
    private struct Many
    {
        private object _element;
    }
}
