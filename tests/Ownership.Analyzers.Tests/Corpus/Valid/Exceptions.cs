class Cases : Fixture
{
    void DisposeInFinally()
    {
        var image = Open();
        try
        {
            Show(image);
        }
        finally
        {
            image.Dispose();
        }
    }

    void FinallyBehindANullTest()
    {
        Unique<Image>? image = null;
        try
        {
            image = Open();
            Show(image);
        }
        finally
        {
            if (image != null)
            {
                image.Dispose();
            }
        }
    }

    void FinallyWithConditionalAccess()
    {
        Unique<Image>? image = null;
        try
        {
            image = Open();
            if (Check())
            {
                return;
            }

            Show(image);
        }
        finally
        {
            image?.Dispose();
        }
    }

    Unique<Image> ClearedOnSuccess()
    {
        Unique<Image>? pending = null;
        try
        {
            pending = Open();
            Show(pending);
            var result = pending;
            pending = null;
            return result;
        }
        finally
        {
            pending?.Dispose();
        }
    }

    void StoredThenCleared()
    {
        var image = Open();
        try
        {
            Show(image);
            _list.Add(image);
            image = null;
        }
        finally
        {
            image?.Dispose();
        }
    }

    Unique<Image> SuccessFlag()
    {
        var image = Open();
        var succeeded = false;
        try
        {
            Show(image);
            succeeded = true;
            return image;
        }
        finally
        {
            if (!succeeded)
            {
                image.Dispose();
            }
        }
    }

    Unique<Image> DisposeAndRethrow()
    {
        var image = Open();
        try
        {
            Show(image);
            return image;
        }
        catch
        {
            image.Dispose();
            throw;
        }
    }

    void DisposeThenThrow()
    {
        var image = Open();
        if (Check())
        {
            image.Dispose();
            throw new IOException();
        }

        Consume(image);
    }

    void CallThatMightThrow()
    {
        var image = Open();
        Work();
        image.Dispose();
    }

    void CreatedInsideTry()
    {
        try
        {
            Work();
            var image = Open();
            _list.Add(image);
        }
        catch (IOException error)
        {
            Log(error);
        }
    }

    void HandedOverInsideTry()
    {
        var image = Open();
        try
        {
            Consume(image);
        }
        catch (IOException error)
        {
            Log(error);
        }
    }

    void SwallowedThenDisposed()
    {
        var image = Open();
        try
        {
            Show(image);
        }
        catch (IOException)
        {
            Work();
        }

        image.Dispose();
    }

    void ThrowCaughtHere()
    {
        var image = Open();
        try
        {
            if (Check())
            {
                throw new IOException();
            }
        }
        catch (IOException)
        {
            Work();
        }

        image.Dispose();
    }

    void ThrowCaughtByAFilter()
    {
        var image = Open();
        try
        {
            throw new IOException();
        }
        catch (IOException) when (Check())
        {
            image.Dispose();
        }
    }

    void RethrowThroughFinally()
    {
        var image = Open();
        try
        {
            Show(image);
        }
        catch (IOException)
        {
            Work();
            throw;
        }
        finally
        {
            image.Dispose();
        }
    }

    void UsedInCatchBeforeDispose()
    {
        var image = Open();
        try
        {
            Work();
            image.Dispose();
        }
        catch (IOException)
        {
            Show(image);
            image.Dispose();
        }
    }

    async Task FailedWrite()
    {
        var image = Load();
        try
        {
            await _channel.Writer.WriteAsync(image);
        }
        catch (ChannelClosedException)
        {
            image.Dispose();
        }
    }

    void EndlessLoopEndedByCancellation(CancellationToken token)
    {
        var image = Open();
        try
        {
            try
            {
                while (true)
                {
                    token.ThrowIfCancellationRequested();
                    Show(image);
                }
            }
            finally
            {
                image.Dispose();
            }
        }
        catch (OperationCanceledException)
        {
            Work();
        }
    }

    void HelperThatNeverReturns()
    {
        var image = Open();
        if (Check())
        {
            Consume(image);
        }
        else
        {
            Fail();
        }
    }

    void NullGuardTakesNothing([TakesOwnership] Unique<Image> image, string name)
    {
        Log(name ?? throw new ArgumentNullException(nameof(name)));
        _list.Add(image);
    }

    void NotWrittenYet([TakesOwnership] Unique<Image> image) => throw new NotImplementedException();

    Unique<Image> ThrowWhenNull()
    {
        var image = Find() ?? throw new IOException();
        return image;
    }

    Unique<Image> Retry()
    {
        for (var attempt = 0; ; attempt++)
        {
            var image = Open();
            try
            {
                Show(image);
                return image;
            }
            catch (IOException) when (attempt < 3)
            {
                image.Dispose();
            }
        }
    }

    void ContinueThroughFinally(int[] items)
    {
        foreach (var item in items)
        {
            var image = Open();
            try
            {
                if (item == 0)
                {
                    continue;
                }

                Show(image);
            }
            finally
            {
                image.Dispose();
            }
        }
    }
}
