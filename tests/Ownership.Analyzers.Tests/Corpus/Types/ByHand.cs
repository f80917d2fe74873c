// Hand-written disposal that is right.
partial class Cases
{
    class DisposedFlag : IDisposable
    {
        readonly H _text = Many();
        bool _isDone;
        public void Dispose()
        {
            if (_isDone) { return; }
            _isDone = true;
            _text.Dispose();
        }
    }

    class ExchangedFlag : IDisposable
    {
        readonly H _text = Many();
        int _state;
        bool IsOver => Volatile.Read(ref _state) != 0;
        public void Dispose()
        {
            if (IsOver || !Begin()) { return; }
            var old = Interlocked.Exchange(ref _state, 2);
            if (old == 2) { return; }
            _text.Dispose();
        }

        bool Begin() => Interlocked.CompareExchange(ref _state, 1, 0) == 0;
    }

    class StateMachine : IDisposable
    {
        enum State { New, Running, Disposed }
        readonly H _text = Many();
        State _state;
        public void Start() => _state = State.Running;
        public void Dispose()
        {
            lock (this)
            {
                if (_state == State.Disposed) { return; }
                _state = State.Disposed;
            }

            _text.Dispose();
        }
    }

    class CancelledOnce : IDisposable
    {
        readonly H _text = Many();
        readonly CancellationTokenSource _stop = new CancellationTokenSource();
        public void Dispose()
        {
            if (_stop.IsCancellationRequested) { return; }
            _stop.Cancel();
            _text.Dispose();
        }
    }

    class Counted : IDisposable
    {
        readonly H _text = Many();
        int _users = 1;
        public void Join() => _users++;
        public void Dispose()
        {
            if (--_users > 0) { return; }
            _text.Dispose();
        }
    }

    class FilledWhenStarted : IDisposable
    {
        H _text;
        bool _isStarted;
        public FilledWhenStarted() => Start();
        void Start() { _text = Many(); _isStarted = true; }
        public void Dispose()
        {
            if (!_isStarted) { return; }
            _text.Dispose();
        }
    }

    class FilledByAHelper : IDisposable
    {
        H _text;
        bool _isStarted;
        public FilledByAHelper() => Start();
        void Load() => _text = Many();
        void Start() { Load(); _isStarted = true; }
        public void Dispose()
        {
            if (_isStarted) { _text.Dispose(); }
        }
    }

    class MayBeEmpty : IDisposable
    {
        readonly H _text;
        readonly bool _hasText;
        public MayBeEmpty() { var text = Many(); _hasText = text != null; _text = text; }
        public void Dispose()
        {
            if (!_hasText) { return; }
            _text.Dispose();
        }
    }

    class PutOffWhileBusy : IDisposable
    {
        readonly H _text = Many();
        bool _isBusy, _isWanted;
        public PutOffWhileBusy() { Enter(); Later(Exit); }
        void Enter() => _isBusy = true;
        void Exit()
        {
            _isBusy = false;
            if (_isWanted) { End(); }
        }

        void End() => _text.Dispose();
        public void Dispose()
        {
            _isWanted = true;
            if (_isBusy) { return; }
            End();
        }
    }

    class Pooled : IDisposable
    {
        readonly H _text = Many();
        public Stack<Pooled> Pool { get; set; }
        public void Dispose()
        {
            if (Pool != null) { Pool.Push(this); return; }
            _text.Dispose();
        }
    }

    class FilledTogether : IDisposable
    {
        H _first = Many(), _second = Many();
        public void Dispose()
        {
            if (_first == null) { return; }
            _first.Dispose();
            _first = null;
            _second.Dispose();
        }
    }

    class ClosedEarlier : IDisposable
    {
        readonly H _text = Many();
        bool _isShut;
        public void Shut() { _isShut = true; _text.Dispose(); }
        public void Dispose()
        {
            if (!_isShut) { Shut(); }
        }
    }

    class ReleasedOnBothPaths : IDisposable
    {
        readonly H _text = Many(), _other = Many();
        bool _isDirty;
        public void Touch() => _isDirty = true;
        public void Dispose()
        {
            using (_other)
            {
                try
                {
                    if (!_isDirty) { return; }
                }
                finally
                {
                    _text.Dispose();
                }
            }
        }
    }

    class AsyncPattern : IDisposable, IAsyncDisposable
    {
        H _text = Many();
        public void Dispose() => Dispose(true);
        public async ValueTask DisposeAsync() { await DisposeAsyncCore(); Dispose(false); }
        protected virtual ValueTask DisposeAsyncCore() => _text.DisposeAsync();
        protected virtual void Dispose(bool managed)
        {
            if (!managed) { return; }
            _text.Dispose();
        }
    }

    class AsyncCallsSync : IDisposable, IAsyncDisposable
    {
        readonly H _text = Many();
        void IDisposable.Dispose() => _text.Dispose();
        ValueTask IAsyncDisposable.DisposeAsync() { ((IDisposable)this).Dispose(); return default; }
    }

    class LazyAndTask : IDisposable
    {
        readonly Lazy<H> _lazy = new Lazy<H>(Many);
        readonly Task<H> _task = Task.FromResult(Many()), _waited = Task.FromResult(Many());
        public LazyAndTask() => GC.KeepAlive(_lazy.Value.Value);
        public void Dispose()
        {
            _task.DisposeResult();
            _waited.GetAwaiter().GetResult().Dispose();
            if (!_lazy.IsValueCreated) { return; }
            _lazy.Value.Dispose();
        }
    }

    class ChannelEmptied : IDisposable
    {
        readonly Channel<H> _channel = Channel.CreateUnbounded<H>();
        public ChannelEmptied() => _channel.Writer.TryWrite(Many());
        public void Dispose()
        {
            _channel.Writer.TryComplete();
            while (_channel.Reader.TryRead(out var item)) { item.Dispose(); }
        }
    }

    class ChannelEmptiedByItsWorker : IAsyncDisposable
    {
        readonly Channel<H> _channel = Channel.CreateUnbounded<H>();
        readonly Task _worker;
        public ChannelEmptiedByItsWorker() { _channel.Writer.TryWrite(Many()); _worker = RunAsync(); }
        async Task RunAsync()
        {
            while (await _channel.Reader.WaitToReadAsync().ConfigureAwait(false))
            {
                while (_channel.Reader.TryRead(out var item)) { item.Dispose(); }
            }
        }

        public ValueTask DisposeAsync() { _channel.Writer.TryComplete(); return new ValueTask(_worker); }
    }

    class PromiseForTheCaller
    {
        readonly TaskCompletionSource<H> _promise = new TaskCompletionSource<H>();
        public PromiseForTheCaller() { _promise.SetResult(Many()); Later(() => Result.Result.Dispose()); }
        public Task<H> Result => _promise.Task;
    }

    class AlsoInAList : IDisposable
    {
        readonly List<H> _all = new List<H>();
        readonly Dictionary<int, H> _byId = new Dictionary<int, H>();
        H _latest, _first, _found, _named, _given;
        public AlsoInAList()
        {
            var text = Many();
            _all.Add(text);
            _byId[1] = text;
            _latest = text;
            _first = _all[0];
            _found = _all.First(each => each.IsAlive);
            _byId.TryGetValue(1, out _named);
            Put(Many());
        }

        void Put([TakesOwnership] H text) { _given = text; _all.Add(text); }
        public void Dispose() => _all.DisposeAll();
    }

    class AlsoInAnArray : IDisposable
    {
        readonly H _left = Many(), _right = Many();
        readonly H[] _both;
        public AlsoInAnArray() => _both = new[] { _left, _right };
        public void Dispose() => _both.DisposeAll();
    }

    class InjectedShapes : IDisposable
    {
        readonly Lazy<H> _lazy;
        readonly ChannelReader<H> _reader;
        public InjectedShapes() : this(new Lazy<H>(Lend), null) => GC.KeepAlive(_lazy.Value.Value);
        public InjectedShapes(Lazy<H> lazy, ChannelReader<H> reader) { _lazy = lazy; _reader = reader; }
        public void Dispose() { }
    }
}
