class Cases : Fixture
{
    void DequeuedAndStoredTwice()
    {
        var image = _queue.Dequeue();
        _list.Add(image);
        Consume(/*OWN014*/ image);
    }

    async Task ResultOfATaskStoredTwice()
    {
        var image = await Task.Run(() => Open());
        _list.Add(image);
        _queue.Enqueue(/*OWN014*/ image);
    }

    void ItemOfAnIteratorGivenTwice()
    {
        foreach (var image in All())
        {
            Consume(image);
            Consume(/*OWN014*/ image);
        }

        static IEnumerable<Unique<Image>> All()
        {
            yield return Open();
        }
    }

    void StoredInTheCatchAfterItWasGiven()
    {
        var image = Open();
        try
        {
            Consume(image);
        }
        catch (IOException)
        {
            _list.Add(/*OWN014*/ image);
        }
    }

    void LentByAMarkedMethod()
    {
        _unique = /*OWN014*/ Lend();
        [Borrowed] static Unique<Image> Lend() => null!;
    }

    void InATupleOfTwoLists(List<(int, Unique<Image>)> first, List<(int, Unique<Image>)> second)
    {
        var image = Open();
        first.Add((1, image));
        second.Add((2, /*OWN014*/ image));
    }

    Fixture HolderIsReturnedFromItsUsing()
    {
        using var fixture = new Fixture();
        return /*OWN014*/ fixture;
    }
}
