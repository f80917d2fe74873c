using System.Collections.Concurrent;
using System.Collections.ObjectModel;

namespace Ownership.Tests;

public class CollectionTests
{
    private readonly List<int> _released = [];

    [Theory]
    [InlineData("list")]
    [InlineData("collection")]
    [InlineData("linked")]
    [InlineData("set")]
    [InlineData("array")]
    public void DisposeWhereThenAll_AnyCollection_RemovesWhatItDisposes(string kind)
    {
        ICollection<Unique<int>> owners = kind switch
        {
            "list" => Owners(6).ToList(),
            "collection" => new Collection<Unique<int>>([.. Owners(6)]),
            "linked" => new LinkedList<Unique<int>>(Owners(6)),
            "set" => Owners(6).ToHashSet(),
            _ => Owners(6).ToArray(),
        };

        Assert.Equal(3, owners.DisposeWhere(owner => owner.Value is 1 or 2 or 4));
        Assert.Equal(0, owners.DisposeWhere(owner => owner.Value == 1));
        Assert.Equal([0, 3, 5], owners.OfType<Unique<int>>().Select(owner => owner.Value));
        owners.DisposeAll();

        Assert.Equal([1, 2, 4, 0, 3, 5], _released);
        Assert.Equal(kind == "array" ? new Unique<int>[6] : [], owners);
    }

    [Fact]
    public void DisposeAll_OtherShapes_EmptiesThem()
    {
        Queue<Unique<int>> queue = new(Owners(2));
        Stack<Unique<int>> stack = new(Owners(2));
        ConcurrentQueue<Unique<int>> concurrent = new(Owners(2));
        var map = Owners(3).ToDictionary(owner => owner.Value);

        queue.DisposeAll();
        stack.DisposeAll();
        concurrent.DisposeAll();
        Assert.Equal(1, map.DisposeWhere(entry => entry.Key == 2));
        map.DisposeAll();

        Assert.Equal([0, 1, 1, 0, 0, 1, 2, 0, 1], _released);
        Assert.Equal(0, queue.Count + stack.Count + concurrent.Count + map.Count);
    }

    [Fact]
    public void DisposeAll_FailuresAndNulls_AllRun()
    {
        Probe Failing() => new(onRelease: () => throw new PlannedException());
        var last = new Probe();
        List<Probe> one = [Failing(), null, last], two = [Failing(), Failing(), last];

        Assert.Throws<PlannedException>(one.DisposeAll);
        Assert.Equal(2, Assert.Throws<AggregateException>(() => two.DisposeWhere(_ => true)).InnerExceptions.Count);

        Assert.Equal((2, 0, 0), (last.Releases, one.Count, two.Count));
    }

    [Fact]
    public void DisposeAll_ReleaseChangesTheList_IsSafe()
    {
        List<Probe> list = [];
        var added = new Probe();
        list.Add(new Probe(onRelease: () => list.Add(added)));

        list.DisposeAll();

        Assert.Equal((added, 0), (list.Single(), added.Releases));
    }

    [Fact]
    public void Helpers_BadInput_ChangeNothing()
    {
        List<Unique<int>> owners = [.. Owners(3)];

        Assert.Throws<PlannedException>(
            () => owners.DisposeWhere(owner => owner.Value < 2 ? true : throw new PlannedException()));
        Assert.Throws<NotSupportedException>(owners.AsReadOnly().DisposeAll);
        Assert.Throws<NotSupportedException>(() => owners.AsReadOnly().DisposeWhere(_ => true));
        AssertNullArgument("predicate", () => owners.DisposeWhere(null));
        AssertNullArgument("owners", () => ((List<Probe>)null).DisposeAll());
        AssertNullArgument("owners", () => ((Dictionary<int, Probe>)null).DisposeAll());

        Assert.Equal((3, 0), (owners.Count, _released.Count));
    }

    private IEnumerable<Unique<int>> Owners(int count) =>
        Enumerable.Range(0, count).Select(number => Unique.Create(number, _released.Add));
}
