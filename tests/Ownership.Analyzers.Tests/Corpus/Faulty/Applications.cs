class Cases : Fixture
{
    void FrameSentWithItsNumber(ChannelWriter<(int, Shared<Image>)> writer, Shared<Image> frame) =>
        writer.TryWrite((1, /*OWN002*/ frame));

    async Task BufferQueuedForLater(ChannelWriter<Memory<byte>> writer)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        await writer.WriteAsync(/*OWN007*/ buffer.Value);
    }

    ValueTask WriteNotAwaited(Stream stream)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return /*OWN003*/ stream.WriteAsync(buffer.Value);
    }

    Shared<T> SharedTheWrongWay<T>(Unique<T> handle) where T : notnull => Shared.Create(/*OWN006*/ handle.Value);

    void PairNeverOpened()
    {
        var /*OWN004*/ pair = OpenPair();
        Show(pair.Left);
        pair.Right.Value.Draw();
    }

    async Task AwaitedPairHalfDisposed(Func<int> count)
    {
        var (/*OWN004*/ image, size) = await Measure();
        Log(size);
        async Task<(Unique<Image>, int)> Measure() => (await OpenAsync(), count());
    }

    void GuardedThenForgotten([TakesOwnership] Unique<Image> /*OWN004*/ image)
    {
        ArgumentNullException.ThrowIfNull(image);
        Show(image);
    }

    void SecondLockFails(Weak<Image> other)
    {
        if (!_weak.TryLock(out var /*OWN004*/ a) || !other.TryLock(out var b))
        {
            return;
        }

        a.Dispose();
        b.Dispose();
    }

    Image WatchedValueReturned()
    {
        using var image = Load();
        _weak = image.ToWeak();
        return /*OWN007*/ image.Value;
    }

    async Task<Unique<Memory<byte>>?> EndOfStreamLeaks(Stream stream)
    {
        var /*OWN004*/ buffer = OwnedMemory.Rent<byte>(8);
        if (await stream.ReadAsync(buffer.Value) == 0)
        {
            return null;
        }

        return buffer;
    }

    Unique<Image> LoggedAndRethrown()
    {
        var /*OWN004*/ image = Open();
        try
        {
            Show(image);
            return image;
        }
        catch (IOException error)
        {
            Log(error);
            throw;
        }
    }

    void CacheHitLeaksTheNewOne(string name)
    {
        var /*OWN004*/ image = Load();
        lock (_byName)
        {
            if (_byName.ContainsKey(name))
            {
                return;
            }

            _byName[name] = image;
        }
    }

    void BroadcastWithoutClones(List<ChannelWriter<Shared<Image>>> writers)
    {
        using var frame = Load();
        foreach (var writer in writers)
        {
            writer.TryWrite(/*OWN002*/ frame);
        }
    }

    void DisposedInOneRound()
    {
        using var image = Open();
        for (var i = 0; i < 3; i++)
        {
            Show(/*OWN003*/ image);
            if (i == 1)
            {
                image.Dispose();
            }
        }
    }

    void ScopeIsNeverCommitted()
    {
        using var scope = new DisposeScope();
        _unique = /*OWN001*/ scope.Add(Open());
    }

    async Task ValueInAConfiguredUsing(Unique<Stream> stream)
    {
        await using (/*OWN005*/ stream.Value.ConfigureAwait(false))
        {
            Work();
        }
    }

    class ReplacesWithoutDisposing : IDisposable
    {
        Unique<Image> _image = Open();
        public void Reload() => /*OWN004*/ _image = Open();
        public void Dispose() => _image.Dispose();
    }

    class OverwritesWhatItWasGiven : IDisposable
    {
        Shared<Image> _image;
        OverwritesWhatItWasGiven(Shared<Image> image)
        {
            _image = image.Clone();
        }

        public void Set(Shared<Image> image)
        {
            /*OWN004*/
            _image = image.Clone();
        }

        public void Dispose() => _image.Dispose();
    }

    void PostedPastTheUsing(SynchronizationContext window)
    {
        using var image = Load();
        /*OWN003*/ window.Post(_ => Show(image), null);
        window.Send(_ => Show(image), null);
    }

    System.Net.Http.HttpResponseMessage ContentOfAReleasedStream(Shared<Stream> source)
    {
        using var stream = source.Clone();
        return /*OWN007*/ new System.Net.Http.HttpResponseMessage
        {
            Content = new System.Net.Http.StreamContent(stream.Value),
        };
    }

    void AsyncLambdaThatNobodyCanAwait(List<int> delays)
    {
        using var image = Load();
        delays.ForEach(/*OWN003*/ async delay =>
        {
            await Task.Delay(delay);
            Show(image);
        });
    }
}
