// Hand-written disposal that leaks. The code fix mends the cases whose names do not start with Unfixable.
partial class Cases
{
    class NoDispose
    {
        readonly H /*OWN009*/ _text = Many();
        H /*OWN009*/ _never;
        readonly H[] /*OWN009*/ _sparse = { null, Many() };
        readonly Dictionary<int, H> /*OWN009*/ _map = new Dictionary<int, H> { [1] = Many() };
    }

    class BothForget : IDisposable, IAsyncDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        readonly Stream _other = new MemoryStream();
        public void Dispose() => _other.Dispose();
        public ValueTask DisposeAsync() => _other.DisposeAsync();
    }

    class AsyncForgets : IDisposable, IAsyncDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        readonly Stream _other = new MemoryStream();
        public void Dispose() => _text.Dispose();
        public ValueTask DisposeAsync() { _other.Dispose(); return default; }
    }

    class SyncForgets : IDisposable, IAsyncDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        public void Dispose() { }
        public async ValueTask DisposeAsync() => await _text.DisposeAsync();
    }

    class AsyncUsesItLate : IAsyncDisposable
    {
        readonly Unique<string> /*OWN009*/ _text = One();
        bool _isDisposed;
        public ValueTask DisposeAsync()
        {
            if (_isDisposed) { return default; }
            _isDisposed = true;
            return new ValueTask(FlushAsync());
        }

        async Task FlushAsync() { await Task.Yield(); GC.KeepAlive(_text.Value); }
    }

    class AsyncPattern : IDisposable, IAsyncDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        public void Dispose() { Dispose(true); GC.SuppressFinalize(this); }
        public async ValueTask DisposeAsync() { await DisposeAsyncCore(); Dispose(false); }
        protected virtual ValueTask DisposeAsyncCore() => ValueTask.CompletedTask;
        protected virtual void Dispose(bool disposing) { }
    }

    class AsyncPassesFalse : IDisposable, IAsyncDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        public void Dispose() => Dispose(true);
        public ValueTask DisposeAsync() { Dispose(false); return default; }
        void Dispose(bool disposing)
        {
            if (disposing) { _text.Dispose(); }
        }
    }

    class UsedAfterABaseCall : MemoryStream
    {
        readonly Unique<string> /*OWN009*/ _text = One();
        protected override void Dispose(bool disposing)
        {
            base.Flush();
            if (disposing) { Flush(); }
            GC.KeepAlive(_text.Value);
            base.Dispose(disposing);
        }
    }

    class Forgotten : IDisposable
    {
        H /*OWN009*/ _text = Many();
        readonly List<H> /*OWN009*/ _all = new List<H> { Many() };
        public void Dispose()
        {
            _all.Clear();
            if (_text != null) _text = null;
        }
    }

    class ReleaseRemovesItsItem : IDisposable, IAsyncDisposable
    {
        readonly List<Unique<string>> /*OWN009*/ _list = new List<Unique<string>>();
        readonly HashSet<Unique<string>> /*OWN009*/ _set = new HashSet<Unique<string>>();
        public ReleaseRemovesItsItem()
        {
            for (var i = 0; i < 2; i++)
            {
                _list.Add(One(() => _list.RemoveAt(0)));
                _set.Add(One(_set.Clear));
            }
        }

        public void Dispose() { }
        public ValueTask DisposeAsync() => default;
    }

    class LazyAndTask : IDisposable
    {
        readonly Lazy<H> /*OWN009*/ _made = new Lazy<H>(Many), /*OWN009*/ _unmade = new Lazy<H>(Never);
        readonly Task<H> /*OWN009*/ _task = Task.FromResult(Many());
        public LazyAndTask() => GC.KeepAlive(_made.Value.Value);
        public void Dispose()
        {
            if (_made.IsValueCreated) { GC.KeepAlive(_made.Value.Value); }
            _task.Dispose();
        }
    }

    class LazyWithNoDispose
    {
        readonly Lazy<H> /*OWN009*/ _lazy = new Lazy<H>(() => Many());
        public LazyWithNoDispose() => GC.KeepAlive(_lazy.Value.Value);
    }

    class TaskOnlyAwaited : IAsyncDisposable
    {
        readonly Task<H> /*OWN009*/ _task = Task.FromResult(Many());
        public async ValueTask DisposeAsync() { await _task.ConfigureAwait(false); }
    }

    class OwningChannelOnlyCompleted : IDisposable
    {
        readonly OwningChannel<H> /*OWN009*/ _channel = new OwningChannel<H>();
        public OwningChannelOnlyCompleted() => _channel.TrySend(Many());
        public void Dispose() => _channel.Complete();
    }

    partial class GeneratedChild : IDisposable
    {
        [AutoDispose] partial class Leaf { readonly H _text = Many(); }
        readonly Leaf /*OWN009*/ _child = new Leaf();
        public void Dispose() { }
    }

    class UnfixableChannel : IDisposable
    {
        readonly Channel<H> /*OWN009*/ _channel = Channel.CreateUnbounded<H>();
        public UnfixableChannel() => _channel.Writer.TryWrite(Many());
        async Task RunAsync(CancellationToken token)
        {
            while (await _channel.Reader.WaitToReadAsync(token))
            {
                while (_channel.Reader.TryRead(out var item)) { item.Dispose(); }
            }
        }

        public void Dispose() => _channel.Writer.TryComplete();
    }

    class UnfixableBorrow : IDisposable
    {
        readonly H /*OWN009*/ _text;
        public UnfixableBorrow() : this(Lend()) { }
        public UnfixableBorrow(H text) => _text = text;
        public void Dispose() { }
    }

    class UnfixableResetElsewhere : IDisposable
    {
        H /*OWN009*/ _text = Many();
        void Forget() => _text = null;
        public void Dispose() => Forget();
    }

    class UnfixableNotStarted : IDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        bool _isStarted, _isDisposed;
        public void Start() => _isStarted = true;
        public void Dispose()
        {
            if (_isDisposed || !_isStarted) { return; }
            _isDisposed = true;
            _isStarted = false;
            _text.Dispose();
        }
    }

    class UnfixableOtherIsNull : IAsyncDisposable
    {
        readonly H /*OWN009*/ _text;
        Stream _connection;
        public UnfixableOtherIsNull() { _text = Many(); }
        public void Connect() => _connection = new MemoryStream();
        public ValueTask DisposeAsync() => CloseAsync();
        async ValueTask CloseAsync()
        {
            if (_connection is null) { return; }
            await _connection.DisposeAsync();
            await _text.DisposeAsync();
        }
    }

    class UnfixableClosedFlag : IDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        bool _isClosed;
        public UnfixableClosedFlag() => Close();
        public void Close() => _isClosed = true;
        public void Dispose()
        {
            if (_isClosed) { return; }
            _isClosed = true;
            _text.Dispose();
        }
    }

    class UnfixableNothingPending : IDisposable
    {
        readonly H /*OWN009*/ _text = Many(), /*OWN009*/ _forgotten = Many();
        readonly List<int> _pending = new List<int>();
        public void Dispose()
        {
            if (_pending.Count == 0) { return; }
            _pending.Clear();
            _text.Dispose();
        }
    }

    class UnfixableUnderAnIf : IDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        public bool IsDirty { get; set; }
        public void Dispose()
        {
            if (IsDirty) { _text.Dispose(); }
        }
    }

    class UnfixableNothingDownloaded : IDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        int _downloaded;
        public void Add(int count) => _downloaded += count;
        public void Undo() => _downloaded--;
        public void Dispose()
        {
            if (_downloaded == 0) return;
            _text.Dispose();
        }
    }

    class UnfixableUsedAfterDispose : IDisposable, IAsyncDisposable
    {
        readonly Unique<string> /*OWN009*/ _text = One();
        public void Dispose() { }
        public ValueTask DisposeAsync() { Dispose(); return FlushAsync(); }
        ValueTask FlushAsync() { GC.KeepAlive(_text.Value); return default; }
    }

    class UnfixableCaught : IDisposable
    {
        readonly H /*OWN009*/ _text = Many();
        static void Flush() => throw new IOException();
        public void Dispose()
        {
            try { Flush(); } catch (IOException) { return; }
            _text.Dispose();
        }
    }
}
