class Cases : Fixture
{
    void NeverDisposed()
    {
        var /*OWN004*/ image = Open();
        image.Value.Draw();
    }

    void NeverUsed()
    {
        var /*OWN004*/ image = new Shared<Image>(new Image());
    }

    void OnlyLent()
    {
        var /*OWN004*/ image = Open();
        Show(image);
    }

    void CloneNeverDisposed(Shared<Image> image)
    {
        var /*OWN004*/ clone = image.Clone();
        Show(clone);
    }

    void MovedNeverDisposed()
    {
        using var a = Open();
        var /*OWN004*/ b = a.Move();
    }

    async Task AwaitedNeverDisposed()
    {
        var /*OWN004*/ image = await OpenAsync().ConfigureAwait(false);
        Show(image);
    }

    async Task AwaitedLaterNeverDisposed()
    {
        var opening = LoadAsync();
        var /*OWN004*/ image = await opening;
        Show(image);
    }

    void EarlyReturn()
    {
        var /*OWN004*/ image = Open();
        if (Check())
        {
            return;
        }

        image.Dispose();
    }

    void ExplicitThrow()
    {
        var /*OWN004*/ image = Open();
        if (Check())
        {
            throw new IOException();
        }

        image.Dispose();
    }

    void ThrowPastAnotherCatch()
    {
        var /*OWN004*/ image = Open();
        try
        {
            if (Check())
            {
                throw new IOException();
            }
        }
        catch (FormatException)
        {
            Work();
        }

        image.Dispose();
    }

    void ReturnFromACatch()
    {
        var /*OWN004*/ image = Open();
        try
        {
            Work();
        }
        catch (IOException)
        {
            return;
        }

        image.Dispose();
    }

    void OneBranchOnly()
    {
        var /*OWN004*/ image = Open();
        if (Check())
        {
            image.Dispose();
        }
    }

    void WrongFlag(bool keep, bool log)
    {
        var /*OWN004*/ image = Open();
        if (keep)
        {
            _list.Add(image);
        }

        if (log)
        {
            image.Dispose();
        }
    }

    void Continue(int[] items)
    {
        foreach (var item in items)
        {
            var /*OWN004*/ image = Open();
            if (item == 0)
            {
                continue;
            }

            image.Dispose();
        }
    }

    void MissingCase(int mode)
    {
        var /*OWN004*/ image = Open();
        switch (mode)
        {
            case 0:
                Consume(image);
                break;
        }
    }

    Unique<Image> TheOneNotChosen()
    {
        var /*OWN004*/ a = Open();
        var /*OWN004*/ b = Open();
        return Check() ? a : b;
    }

    IEnumerable<int> YieldBreak()
    {
        var /*OWN004*/ image = Open();
        if (Check())
        {
            yield break;
        }

        image.Dispose();
    }

    void InALambda() => _callback = () =>
    {
        var /*OWN004*/ image = Open();
    };

    void ThrowInALambdaInsideATry()
    {
        try
        {
            _callback = () =>
            {
                var /*OWN004*/ image = Open();
                throw new IOException();
            };
        }
        catch (IOException)
        {
            Work();
        }
    }

    void InALocalFunction()
    {
        void Inner()
        {
            var /*OWN004*/ image = Open();
        }
    }

    void TakenButForgotten([TakesOwnership] Unique<Image> /*OWN004*/ image) => Show(image);

    void TakenButNeverNamed([TakesOwnership] Unique<Image> /*OWN004*/ image) { }

    void Locked()
    {
        var /*OWN004*/ image = _weak.Lock();
        if (image != null)
        {
            Show(image);
        }
    }

    void LockedByTry()
    {
        if (_weak.TryLock(out var /*OWN004*/ image))
        {
            Show(image);
        }
    }

    void LockedByPattern()
    {
        if (_weak.Lock() is { } /*OWN004*/ image)
        {
            Show(image);
        }
    }

    void OutParameter()
    {
        OpenInto(out var /*OWN004*/ image);
        Show(image);
    }

    void HalfOfAPair()
    {
        var (left, /*OWN004*/ right) = OpenPair();
        left.Dispose();
    }

    void TryMoveFailed()
    {
        var /*OWN004*/ image = Load();
        if (image.TryMoveToUnique(out var only))
        {
            only.Dispose();
        }
    }

    void CompareAndStoreOnlyBorrows()
    {
        var /*OWN004*/ next = Load();
        _slot.CompareAndStore(null, next);
    }

    void Lease()
    {
        var /*OWN004*/ lease = _slot.Lease();
        lease.Value.Draw();
    }

    void Scope()
    {
        var /*OWN004*/ scope = new DisposeScope();
        scope.Add(Open());
    }
}
