class Viewer : IDisposable
{
    readonly Shared<Doc> _doc = Load();
    public void Dispose() => Dispose(true);
    protected virtual void Dispose(bool disposing) => _doc.Dispose();
}

class HookedViewer : IDisposable
{
    readonly Shared<Doc> _doc = Load();
    public void Dispose()
    {
        OnDisposing();
        _doc.Dispose();
    }

    protected virtual void OnDisposing()
    {
    }
}

class Cases
{
    class OverrideSkipsItsBase : Viewer
    {
        readonly Shared<Doc> _notes = Load();
        void Run() => Show(_notes);
        protected override void /*OWN009*/ Dispose(bool disposing) => _notes.Dispose();
    }

    class OverrideCallsItsBase : Viewer
    {
        readonly Shared<Doc> _notes = Load();
        void Run() => Show(_notes);
        protected override void Dispose(bool disposing)
        {
            _notes.Dispose();
            base.Dispose(disposing);
        }
    }

    class OverrideSkipsAnEmptyHook : HookedViewer
    {
        readonly Shared<Doc> _notes = Load();
        void Run() => Show(_notes);
        protected override void OnDisposing() => _notes.Dispose();
    }
}
