class Cases : Fixture
{
    void DisposeThenReassign()
    {
        var image = Open();
        image.Dispose();
        image = Open();
        Show(image);
        image.Dispose();
    }

    void ReplacedInALoop(int count)
    {
        Unique<Image>? image = null;
        for (var i = 0; i < count; i++)
        {
            image?.Dispose();
            image = Open();
        }

        image?.Dispose();
    }

    void MovedAlong(int count)
    {
        var current = Open();
        while (count-- > 0)
        {
            var next = Open();
            current.Dispose();
            current = next.Move();
        }

        current.Dispose();
    }

    void MovedThenRefilled(int count)
    {
        var image = Open();
        do
        {
            Consume(image);
            image = Open();
        }
        while (count-- > 0);
        image.Dispose();
    }

    void AssignedInTheCondition()
    {
        Unique<Image>? image;
        while ((image = Find()) != null)
        {
            Consume(image);
        }
    }

    void PatternInTheCondition()
    {
        while (Find() is { } image)
        {
            Consume(image);
        }
    }

    void TryInTheCondition()
    {
        while (TryOpen(out var image))
        {
            Consume(image);
        }
    }

    void HandedOverThenBreak(int[] items)
    {
        using var image = Open();
        foreach (var item in items)
        {
            if (item > 0)
            {
                Consume(image.Move());
                break;
            }
        }
    }

    void HandedOverOnce(int[] items)
    {
        var image = Open();
        var isGiven = false;
        foreach (var item in items)
        {
            if (!isGiven)
            {
                Consume(image);
                isGiven = true;
            }
        }

        if (!isGiven)
        {
            image.Dispose();
        }
    }

    void CloneForEach(int[] items)
    {
        using var image = Load();
        foreach (var item in items)
        {
            Consume(image.Clone());
        }
    }

    void LastOneGetsTheOriginal(int count)
    {
        using var image = Load();
        for (var i = 0; i < count; i++)
        {
            Consume(i == count - 1 ? image.Move() : image.Clone());
        }
    }

    void KeepsTheBest(int count)
    {
        Unique<Image>? best = null;
        for (var i = 0; i < count; i++)
        {
            using var next = Open();
            if (best == null || next.Value.Width > best.Value.Width)
            {
                best?.Dispose();
                best = next.Move();
            }
        }

        best?.Dispose();
    }

    void SelfMove()
    {
        var image = Open();
        image = image.Move();
        image.Dispose();
    }

    void Goto()
    {
        var image = Open();
        if (Check())
        {
            goto done;
        }

        Show(image);
    done: image.Dispose();
    }

    void TupleSwap()
    {
        var front = Open();
        var back = Open();
        while (Check())
        {
            (front, back) = (back, front);
        }

        front.Dispose();
        back.Dispose();
    }

    void TupleSwapOfFields() => (_shared, _other) = (_other, _shared);

    void TupleSwapOfElements() => (_list[0], _list[1]) = (_list[1], _list[0]);

    void TupleSwapWithAField()
    {
        var image = Load();
        (_shared, image) = (image, _shared);
        image?.Dispose();
    }
}
