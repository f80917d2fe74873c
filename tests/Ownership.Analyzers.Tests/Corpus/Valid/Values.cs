class Cases : Fixture
{
    int NumberFromTheValue()
    {
        using var image = Open();
        return image.Value.Width;
    }

    string TextAsTheValue()
    {
        using var text = Unique.Create("a");
        return text.Value;
    }

    int NumberAsTheValue()
    {
        using var number = Shared.Create(1);
        return number.Value;
    }

    byte[] CopyOfASpan()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        var span = buffer.Value.Span.Slice(1);
        return span.ToArray();
    }

    Image ValueOfAField() => _unique!.Value;

    Span<byte> SpanOfABorrow(Shared<Memory<byte>> buffer) => buffer.Value.Span;

    void ValueFollowsAMove()
    {
        var first = Open();
        var value = first.Value;
        using var second = first.Move();
        first.Dispose();
        value.Draw();
    }

    void ValueKeptAliveByAClone()
    {
        var image = Load();
        var value = image.Value;
        using var clone = image.Clone();
        image.Dispose();
        value.Draw();
    }

    void ValueStoredBesideItsOwner()
    {
        var image = Open();
        _image = image.Value;
        _list.Add(image);
    }

    void ValueStoredForAWhile()
    {
        using var image = Open();
        _image = image.Value;
        try
        {
            Work();
        }
        finally
        {
            _image = null;
        }
    }

    void ValuesInALocalList()
    {
        using var image = Open();
        var values = new List<Image> { image.Value };
        values[0].Draw();
    }

    void AskingAReleasedValue()
    {
        var image = Open();
        var value = image.Value;
        image.Dispose();
        Log(value.IsDisposed);
        Log(value == _image);
    }

    void ValueReadAgain()
    {
        var image = Open();
        var value = image.Value;
        image.Dispose();
        image = Open();
        value = image.Value;
        value.Draw();
        image.Dispose();
    }

    void AdoptedThenUsed()
    {
        var value = new Image();
        using var image = Unique.Create(value);
        value.Draw();
    }

    void AdoptedOnEitherBranch()
    {
        var value = new Image();
        if (Check())
        {
            Consume(Unique.Create(value));
        }
        else
        {
            Consume(Shared.Create(value));
        }
    }

    Unique<Image> DisposedIfNotAdopted()
    {
        var value = new Image();
        try
        {
            value.Draw();
            return Unique.Create(value);
        }
        catch
        {
            value.Dispose();
            throw;
        }
    }

    void AdoptedAgainAfterDetach()
    {
        var value = new Image();
        var first = Unique.Create(value);
        first.Detach();
        using var second = Shared.Create(value);
    }

    void DisposedAfterDetach()
    {
        using var value = new Image();
        var image = Unique.Create(value);
        image.Detach();
    }

    void VariableIsReused()
    {
        var value = new Image();
        using var first = Unique.Create(value);
        value = new Image();
        using var second = Unique.Create(value);
    }

    void NewObjectEachTime(Image[] values)
    {
        foreach (var value in values)
        {
            _list.Add(Unique.Create(value));
        }
    }

    void PooledObjectIsReused(Stack<Image> pool)
    {
        var value = pool.Pop();
        Unique.Create(value, pool.Push).Dispose();
        Unique.Create(value, pool.Push).Dispose();
    }

    void HandleThatReleasesNothing()
    {
        using var value = new Image();
        using var a = Shared.Create(value, _ => { });
        using var b = Shared.Create(value, _ => { });
    }

    void PlainDataTwice(string text, int[] numbers)
    {
        using var a = Shared.Create(text);
        using var b = Shared.Create(text);
        using var c = Shared.Create(numbers);
        using var d = Shared.Create(numbers);
    }

    void SomethingMadeFromTheValue(Unique<Stream> stream)
    {
        using var reader = new StreamReader(stream.Value, leaveOpen: true);
    }

    void AdoptedAgainAfterItWasTakenBack(Image value)
    {
        var image = Shared.Create(value);
        if (image.Move().TryMoveToUnique(out var only))
        {
            only.Detach();
            Unique.Create(value).Dispose();
        }
    }

    async Task PassedThroughAFinishedTask()
    {
        var image = Open();
        using var same = await Task.FromResult(image);
    }
}
