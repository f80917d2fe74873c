class Cases : Fixture
{
    class Stack : IDisposable
    {
        class Node : IDisposable
        {
            public Unique<Node>? Next;
            public void Dispose() => Next?.Dispose();
        }

        Unique<Node>? _top;
        void Push() => _top = Unique.Create(new Node { Next = _top });
        void Pop()
        {
            using var old = _top;
            _top = old!.Value.Next?.Move();
        }

        int Count()
        {
            var count = 0;
            for (var node = _top; node != null; node = node.Value.Next)
            {
                count++;
            }

            return count;
        }

        public void Dispose() => _top?.Dispose();
    }

    class DoubleBuffer : IDisposable
    {
        Unique<Image> _front = Open(), _back = Open();
        void Flip()
        {
            var shown = _front;
            _front = _back;
            _back = shown;
        }

        void Resize()
        {
            _back.Dispose();
            _back = Open();
        }

        public void Dispose()
        {
            _front.Dispose();
            _back.Dispose();
        }
    }

    class Reconnects : IDisposable
    {
        Unique<Image> _image = Open();
        public void Close() => _image.Dispose();
        public void Reopen() => _image = Open();
        public void Dispose() => Close();
    }

    class StartsEmpty : IDisposable
    {
        Unique<Image>? _image;
        public void Start() => _image = Open();
        public void Dispose() => _image?.Dispose();
    }

    class ReplacesInEveryWay : IDisposable
    {
        Shared<Image> _image = Load();
        void ByUsing()
        {
            using (_image)
            {
                _image = Load();
            }
        }

        public void Dispose() => _image.Dispose();
    }

    class ReplacesAfterKeeping : IDisposable
    {
        Shared<Image> _image = Load();
        void Replace(List<Shared<Image>> history)
        {
            history.Add(_image);
            _image = Load();
        }

        public void Dispose() => _image.Dispose();
    }

    class ReplacesThroughATuple : IDisposable
    {
        Shared<Image> _image = Load();
        void Replace()
        {
            (var old, _image) = (_image, Load());
            old.Dispose();
        }

        public void Dispose() => _image.Dispose();
    }

    class CommitsByDropping : IDisposable
    {
        readonly Unique<Image> _a, _b;
        CommitsByDropping()
        {
            using var scope = new DisposeScope();
            _a = scope.Add(Open());
            _b = scope.Add(Open());
            scope.Move();
        }

        public void Dispose()
        {
            _b.Dispose();
            _a.Dispose();
        }
    }

    class CommitsLocals : IDisposable
    {
        readonly Unique<Image> _a, _b;
        readonly DisposeScope _scope;
        CommitsLocals()
        {
            using var scope = new DisposeScope();
            var a = Open();
            scope.Add(a);
            var b = scope.Add(Open());
            _a = a;
            _b = b;
            _scope = scope.Move();
        }

        public void Dispose() => _scope.Dispose();
    }

    class KeepsAScope : IDisposable
    {
        readonly DisposeScope _scope = new();
        readonly Unique<Image> _image;
        KeepsAScope() => _image = _scope.Add(Open());
        public void Dispose() => _scope.Dispose();
    }

    class HoldsOnlyWhileRunning
    {
        Unique<Image>? _image;
        void Run()
        {
            _image = Open();
            try
            {
                Work();
            }
            finally
            {
                _image.Dispose();
            }
        }
    }

    class HandOff
    {
        readonly ConcurrentQueue<Unique<Image>> _queue = new();
        void Put() => _queue.Enqueue(Open());
        Unique<Image>? Take() => _queue.TryDequeue(out var image) ? image : null;
    }

    class Template
    {
        abstract class Base : IDisposable
        {
            public void Dispose() => Release();
            protected abstract void Release();
        }

        class Derived : Base
        {
            readonly Unique<Image> _image = Open();
            protected override void Release() => _image.Dispose();
        }
    }

    void ChainIsBuilt(int count)
    {
        Unique<object>? head = null;
        for (var i = 0; i < count; i++)
        {
            head = Unique.Create<object>(new[] { head });
        }

        head?.Dispose();
    }

    void HandedFromOneToAnother(Fixture from, Fixture to)
    {
        to.Current?.Dispose();
        to.Current = from.Current;
        from.Current = null;
    }
}
