class Cases : Fixture
{
    void AddALocal()
    {
        var image = Open();
        _list.Add(image);
    }

    void AddATemporary() => _list.Add(Open());

    void AddThenUse()
    {
        var image = Open();
        _list.Add(image);
        image.Value.Draw();
    }

    void AddAClone(Shared<Image> image) => _byName.Add(image.Value.Name, image.Clone());

    void Indexer()
    {
        var image = Load();
        _byName[image.Value.Name] = image;
    }

    Unique<Image>[] ArrayElement()
    {
        var images = new Unique<Image>[2];
        var first = Open();
        images[0] = first;
        images[1] = Open();
        return images;
    }

    Unique<Image>[] ArrayInitializer()
    {
        var first = Open();
        return new[] { first, Open() };
    }

    List<Unique<Image>> CollectionInitializer()
    {
        var first = Open();
        return new() { first, Open() };
    }

    void DictionaryInitializer()
    {
        var all = new Dictionary<int, Shared<Image>> { [1] = Load(), [2] = Load() };
        all.Values.ToList().DisposeAll();
    }

    void ManyKinds(Stack<object> stack, ConcurrentBag<IDisposable> bag, LinkedList<Unique<Image>> links)
    {
        stack.Push(Open());
        bag.Add(Open());
        links.AddLast(Open());
        _queue.Enqueue(Open());
    }

    void TupleInACollection(List<(int, Unique<Image>)> list)
    {
        var image = Open();
        list.Add((1, image));
    }

    void AddRange() => _list.AddRange(Enumerable.Range(0, 3).Select(_ => Open()));

    void FailedTryWrite()
    {
        var image = Load();
        if (!_channel.Writer.TryWrite(image))
        {
            image.Dispose();
        }
    }

    void AssertedTryWrite(Shared<Image> image) => Debug.Assert(_channel.Writer.TryWrite(image.Clone()));

    async Task TryWriteThenWrite()
    {
        var image = Load();
        if (!_channel.Writer.TryWrite(image))
        {
            await _channel.Writer.WriteAsync(image);
        }
    }

    async Task TryWriteUntilItFits()
    {
        var image = Load();
        while (!_channel.Writer.TryWrite(image))
        {
            await _channel.Writer.WaitToWriteAsync();
        }
    }

    void TryWriteResultInAFlag()
    {
        var image = Load();
        var isWritten = _channel.Writer.TryWrite(image);
        if (isWritten == false)
        {
            _byName.Add("late", image);
        }
    }

    void LostGetOrAdd(ConcurrentDictionary<int, Shared<Image>> all)
    {
        var image = Load();
        if (!ReferenceEquals(all.GetOrAdd(1, image), image))
        {
            image.Dispose();
        }
    }

    void DequeueAndDispose()
    {
        var image = _queue.Dequeue();
        Show(image);
        image.Dispose();
    }

    void Drain()
    {
        while (_queue.TryDequeue(out var image))
        {
            using (image)
            {
                Show(image);
            }
        }
    }

    void LookUpWithoutDisposing()
    {
        if (_byName.TryGetValue("a", out var image))
        {
            Show(image);
        }

        Show(_list[0]);
        Show(_list.First());
    }

    void RemoveAndDispose()
    {
        if (_byName.Remove("a", out var image))
        {
            image.Dispose();
        }
    }

    void DisposeEach()
    {
        foreach (var image in _list)
        {
            image.Dispose();
        }

        _list.ForEach(image => image.Dispose());
    }

    void DisposeEachPair()
    {
        foreach (var (name, image) in _byName)
        {
            image.Dispose();
        }
    }

    async Task ReadAChannel()
    {
        await foreach (var image in _channel.Reader.ReadAllAsync())
        {
            await using (image)
            {
                Show(image);
            }
        }

        using var last = await _channel.Reader.ReadAsync();
    }

    void FromOneCollectionToAnother()
    {
        var image = _queue.Dequeue();
        _list.Add(image);
    }

    bool SearchWithABorrow(Unique<Image> image) => _list.Contains(image) || _list.Remove(image);

    void LoopOverBorrows()
    {
        using var a = Open();
        using var b = Open();
        foreach (var image in new[] { a, b })
        {
            Show(image);
        }
    }

    Unique<Image> AddedThenTakenBack()
    {
        var image = Open();
        _list.Add(image);
        Work();
        _list.Remove(image);
        return image;
    }

    IEnumerable<Unique<Image>> Yield()
    {
        var first = Open();
        yield return first;
        yield return Open();
    }

    void CompletionSource(TaskCompletionSource<Unique<Image>> source)
    {
        var image = Open();
        if (!source.TrySetResult(image))
        {
            image.Dispose();
        }
    }
}
