class Cases : Fixture
{
    void Declaration()
    {
        using var image = Open();
        image.Value.Draw();
    }

    void Statement()
    {
        using (var image = Open())
        {
            Show(image);
        }
    }

    void SeveralInOneStatement()
    {
        using (Unique<Image> a = Open(), b = Open())
        {
            Show(a);
            Show(b);
        }
    }

    void OnAnExpression()
    {
        using (Open())
        {
            Work();
        }
    }

    void OnAnExistingLocal()
    {
        var image = Open();
        using (image)
        {
            Show(image);
        }
    }

    void OnAnAssignment()
    {
        Unique<Image> image;
        using (image = Open())
        {
            Show(image);
        }
    }

    void OnAConditional(bool fresh)
    {
        using var image = fresh ? Load() : _shared!.Clone();
        Show(image);
    }

    void AsIDisposable()
    {
        using IDisposable guard = Load();
        Work();
    }

    void OnNullable()
    {
        using var image = Find();
        image?.Value.Draw();
    }

    async Task AwaitUsing()
    {
        await using var image = await OpenAsync();
        await image.Value.SaveAsync();
    }

    async Task ConfigureAwaitStatement()
    {
        var image = Open();
        await using (image.ConfigureAwait(false))
        {
            Show(image);
        }
    }

    async Task ConfigureAwaitDeclaration()
    {
        var image = await OpenAsync().ConfigureAwait(false);
        await using var guard = image.ConfigureAwait(false);
        Show(image);
    }

    async Task ConfigureAwaitOnATemporary()
    {
        await using (Open().ConfigureAwait(false))
        {
            Work();
        }

        await using var guard = Load().ConfigureAwait(false);
    }

    async Task ConfigureAwaitKeptInALocal()
    {
        var image = Open();
        var configured = image.ConfigureAwait(false);
        await using (configured)
        {
            Show(image);
        }
    }

    async Task DisposeAsyncWithConfigureAwait()
    {
        var image = Open();
        await image.DisposeAsync().ConfigureAwait(false);
    }

    void EarlyDisposeInside()
    {
        using var image = Open();
        Show(image);
        image.Dispose();
        Work();
    }

    Unique<Image> MovedOut()
    {
        using var image = Open();
        image.Value.Draw();
        return image.Move();
    }

    void MovedOutOnOnePath()
    {
        using var image = Open();
        if (Check())
        {
            Consume(image.Move());
        }
    }

    void InALoop(int count)
    {
        for (var i = 0; i < count; i++)
        {
            using var image = Open();
            if (i == 3)
            {
                continue;
            }

            Show(image);
        }
    }

    void OnAParameterThatIsTaken([TakesOwnership] Unique<Image> image)
    {
        using (image)
        {
            Show(image);
        }
    }

    void NamingAParameterThatIsTaken([TakesOwnership] Unique<Image> image)
    {
        using var owned = image;
        Show(owned);
    }

    void NamingAnOutVariable()
    {
        if (_weak.TryLock(out var image))
        {
            using var _ = image;
            Show(image);
        }
    }

    IEnumerable<int> InAnIterator()
    {
        using var image = Open();
        yield return image.Value.Width;
        yield return 0;
    }

    async IAsyncEnumerable<int> InAnAsyncIterator()
    {
        await using var image = await OpenAsync();
        yield return await image.Value.SaveAsync();
    }

    void AroundAnEndlessLoop()
    {
        using var image = Open();
        while (true)
        {
            Show(image);
        }
    }

    void ThrowInside()
    {
        using var image = Open();
        if (Check())
        {
            throw new IOException();
        }

        Show(image);
    }

    void NamedOnlyInText()
    {
        using var image = Open();
        Log(nameof(image));
        Log($"{image}");
        Log("a " + image);
    }
}
