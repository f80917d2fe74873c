class Cases : Fixture
{
    class ReadOnlyFlagAcrossAnAwait
    {
        readonly bool _keeps = Check();
        public async Task RunAsync()
        {
            var image = _keeps ? Open() : null;
            await Task.Yield();
            if (_keeps) image!.Dispose();
        }
    }

    class FlagAcrossACallThatLeavesIt
    {
        bool _keeps;
        int _count;
        public void Toggle() => _keeps = !_keeps;
        void Count() => _count++;
        public void Run()
        {
            var image = _keeps ? Open() : null;
            Count();
            if (_keeps) image!.Dispose();
        }
    }

    class ConstraintExpectsAThrow
    {
        static class Assert
        {
            public static void That(Func<object> code, object constraint) { }
        }

        static class Throws
        {
            public static object TypeOf<T>() => typeof(T);
        }

        void Run()
        {
            var image = Load();
            image.Dispose();
            Assert.That(() => image.Clone(), Throws.TypeOf<ObjectDisposedException>());
        }
    }
}
