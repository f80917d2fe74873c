class Cases : Fixture
{
    async Task Copy(Stream from, Stream to)
    {
        using var buffer = OwnedMemory.Rent<byte>(4096);
        int read;
        while ((read = await from.ReadAsync(buffer.Value)) > 0)
        {
            await to.WriteAsync(buffer.Value[..read]);
        }
    }

    async Task<Unique<Memory<byte>>?> ReadBlock(Stream stream)
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return await stream.ReadAsync(buffer.Value) == 0 ? null : buffer.Move();
    }

    async Task Broadcast(Stream stream, ChannelWriter<Shared<Memory<byte>>>[] writers)
    {
        while (true)
        {
            using var block = OwnedMemory.Rent<byte>(8).MoveToShared();
            var read = await stream.ReadAsync(block.Value);
            if (read == 0)
            {
                break;
            }

            foreach (var writer in writers)
            {
                var part = block.Slice(0, read);
                if (!writer.TryWrite(part))
                {
                    part.Dispose();
                }
            }
        }
    }

    void BatchesByCount(int[] items)
    {
        Unique<Image>? batch = null;
        var count = 0;
        foreach (var item in items)
        {
            if (count == 0)
            {
                batch = Open();
            }

            if (++count == 8)
            {
                Consume(batch!);
                count = 0;
            }
        }

        if (count > 0)
        {
            Consume(batch!);
        }
    }

    void BatchesByNull(int[] items)
    {
        Unique<Image>? batch = null;
        foreach (var item in items)
        {
            batch ??= Open();
            if (batch.Value.Width > item)
            {
                Consume(batch);
                batch = null;
            }
        }

        batch?.Dispose();
    }

    void LastConsumerByFlag(int count)
    {
        var frame = Load();
        for (var i = 0; i < count; i++)
        {
            var isLast = i == count - 1;
            Consume(isLast ? frame : frame.Clone());
        }
    }

    void TupleWrittenOnSecondTry(ChannelWriter<(int, Shared<Image>)> writer)
    {
        var frame = Load();
        if (!writer.TryWrite((1, frame)) && !writer.TryWrite((2, frame)))
        {
            frame.Dispose();
        }
    }

    async Task Worker(CancellationToken token)
    {
        while (await _channel.Reader.WaitToReadAsync(token))
        {
            while (_channel.Reader.TryRead(out var frame))
            {
                try
                {
                    await ShowAsync(frame);
                }
                catch (IOException error)
                {
                    Log(error);
                }
                finally
                {
                    await frame.DisposeAsync();
                }
            }
        }
    }

    async Task Offer([TakesOwnership] Shared<Image> frame, CancellationToken token)
    {
        var isSent = false;
        try
        {
            await _channel.Writer.WriteAsync(frame, token);
            isSent = true;
        }
        finally
        {
            if (!isSent)
            {
                frame.Dispose();
            }
        }
    }

    void DropsTheOldest([TakesOwnership] Shared<Image> frame)
    {
        while (!_channel.Writer.TryWrite(frame))
        {
            if (_channel.Reader.TryRead(out var oldest))
            {
                oldest.Dispose();
            }
        }
    }

    void Publish([TakesOwnership] Shared<Image> next, bool isClosed)
    {
        Shared<Image>? old = null;
        var isRefused = false;
        lock (_byName)
        {
            if (isClosed)
            {
                isRefused = true;
            }
            else
            {
                old = _shared;
                _shared = next;
            }
        }

        old?.Dispose();
        if (isRefused)
        {
            next.Dispose();
            throw new ObjectDisposedException("publisher");
        }
    }

    Shared<Image> GetOrLoad(string name)
    {
        lock (_byName)
        {
            if (!_byName.TryGetValue(name, out var image))
            {
                _byName[name] = image = Load();
            }

            return image.Clone();
        }
    }

    void Update()
    {
        while (true)
        {
            using var seen = _slot.Load();
            using var next = Load();
            if (_slot.CompareAndStore(seen, next))
            {
                return;
            }
        }
    }

    void AddsToAnImmutableList(ref System.Collections.Immutable.ImmutableList<Shared<Image>> all)
    {
        var image = Load();
        var seen = all;
        while (Interlocked.CompareExchange(ref all, seen.Add(image), seen) != seen)
        {
            seen = all;
        }
    }

    async Task<int> WithATimeout()
    {
        var opening = OpenAsync();
        if (await Task.WhenAny(opening, Task.Delay(1)) != opening)
        {
            _ = opening.ContinueWith(late => late.Result.Dispose());
            return 0;
        }

        using var image = await opening;
        return image.Value.Width;
    }

    List<Unique<Image>> AllOrNothing(int count)
    {
        var images = new List<Unique<Image>>();
        try
        {
            while (images.Count < count)
            {
                images.Add(Open());
            }

            return images;
        }
        catch
        {
            images.DisposeAll();
            throw;
        }
    }

    int Hash(Shared<Image> image)
    {
        var hash = new HashCode();
        hash.Add(image);
        return hash.ToHashCode();
    }

    void PostedToAContext(SynchronizationContext context)
    {
        using var image = Load();
        context.Send(state => Show((Shared<Image>)state!), image);
    }

    void TakenBackFromAShared(Image value)
    {
        var image = Shared.Create(value);
        if (image.TryMoveToUnique(out var only))
        {
            only.Detach();
            value.Dispose();
        }

        image.Dispose();
    }
}
