class Cases
{
    IEnumerable<int> RowsAreReturned()
    {
        using var doc = Open();
        return /*OWN003*/ doc.Value.Rows();
    }

    IEnumerable<int> RowsAreFilteredAndReturned()
    {
        using var doc = Open();
        var rows = doc.Value.Rows();
        return /*OWN003*/ rows.Where(row => row > 0);
    }

    IEnumerable<int> RowsAreCopied()
    {
        using var doc = Open();
        return doc.Value.Rows().ToList();
    }

    IEnumerable<int> TotalsAreAList()
    {
        using var doc = Open();
        return doc.Value.Totals();
    }

    IEnumerable<int> RowsAreYielded()
    {
        using var doc = Open();
        foreach (var row in doc.Value.Rows())
        {
            yield return row;
        }
    }

    IEnumerable<int> IteratorGetsTheHandle()
    {
        using var doc = Load();
        return /*OWN003*/ Iterate(doc);
        static IEnumerable<int> Iterate(Shared<Doc> doc)
        {
            yield return doc.Value.Size;
        }
    }

    int RowsAreReadAfterTheUsing()
    {
        IEnumerable<int> rows;
        using (var doc = Open())
        {
            rows = doc.Value.Rows();
        }

        return /*OWN003*/ rows.Sum();
    }

    IEnumerable<int> QuerySyntax()
    {
        using var doc = Open();
        return /*OWN003*/ from row in doc.Value.Rows() where row > 0 select row;
    }

    class RecordWrapsTheBuffer
    {
        record Reply(ReadOnlyMemory<byte> Body) : IUsable
        {
            public void Use() => Body.ToArray();
        }

        Reply Run()
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            return /*OWN007*/ new Reply(buffer.Value);
        }
    }

    class RecordWrapsACopy
    {
        record Reply(ReadOnlyMemory<byte> Body) : IUsable
        {
            public void Use() => Body.ToArray();
        }

        Reply Run()
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            return new Reply(buffer.Value.ToArray());
        }
    }

    class InitializerWrapsTheBuffer
    {
        class Reply : IUsable
        {
            public Memory<byte> Body { get; set; }
            public void Use() => Body.ToArray();
        }

        Reply Run()
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            return /*OWN007*/ new Reply { Body = buffer.Value[..4] };
        }
    }

    class ConstructorKeepsTheValue
    {
        class Preview : IUsable
        {
            readonly Doc _doc;
            public Preview(Doc doc) => _doc = doc;
            public void Use() => _doc.Print();
        }

        Preview Run()
        {
            using var doc = Open();
            var preview = new Preview(doc.Value);
            return /*OWN007*/ preview;
        }
    }

    class ConstructorOnlyReadsTheValue
    {
        class Summary
        {
            readonly int _size;
            public Summary(Doc doc) => _size = doc.Size;
        }

        Summary Run()
        {
            using var doc = Open();
            return new Summary(doc.Value);
        }
    }

    class WrapperTakesTheOwnerToo
    {
        sealed class Reply : IUsable, IDisposable
        {
            readonly Memory<byte> _body;
            readonly Unique<Memory<byte>> _owner;
            public Reply(Memory<byte> body, [TakesOwnership] Unique<Memory<byte>> owner)
            {
                _body = body;
                _owner = owner;
            }

            public void Use() => _body.ToArray();
            public void Dispose() => _owner.Dispose();
        }

        Reply Run()
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            return new Reply(buffer.Value[..4], buffer.Move());
        }
    }

    class ChildIsAdoptedAlone
    {
        class Cursor : IUsable
        {
            readonly Doc _doc;
            public Cursor(Doc doc) => _doc = doc;
            public void Use() => _doc.Print();
        }

        Shared<IUsable> Run()
        {
            using var doc = Load();
            return /*OWN007*/ Shared.Create<IUsable>(new Cursor(doc.Value));
        }
    }

    class ChildIsDerived
    {
        class Cursor : IUsable
        {
            readonly Doc _doc;
            public Cursor(Doc doc) => _doc = doc;
            public void Use() => _doc.Print();
        }

        Shared<IUsable> Run()
        {
            using var doc = Load();
            return doc.Derive<IUsable>(value => new Cursor(value));
        }
    }

    int SlicesOutliveTheirBuffers()
    {
        var parts = new List<Memory<byte>>();
        foreach (var path in Paths)
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            parts.Add(buffer.Value);
        }

        return /*OWN007*/ parts.Sum(part => part.Span.Length);
    }

    TextReader ReaderIsReturned()
    {
        using var stream = LoadStream();
        return /*OWN007*/ new StreamReader(stream.Value);
    }

    IResult FileResultOfAUsing()
    {
        using var file = LoadStream();
        return Results.File(/*OWN005*/ file.Value);
    }

    IResult FileResultOfAStream()
    {
        using var file = LoadStream();
        return Results.File(file.MoveToStream());
    }

    IResult BytesResultOfABuffer()
    {
        using var buffer = OwnedMemory.Rent<byte>(8);
        return /*OWN007*/ Results.Bytes(buffer.Value);
    }

    void ReaderClosesASharedStream(Shared<Stream> stream)
    {
        using (var reader = /*OWN005*/ new StreamReader(stream.Value))
        {
            reader.ReadToEnd();
        }

        stream.Value.Position = 0;
    }

    void ReaderLeavesItOpen(Shared<Stream> stream)
    {
        using (var reader = new StreamReader(stream.Value, leaveOpen: true))
        {
            reader.ReadToEnd();
        }

        stream.Value.Position = 0;
    }

    void ReaderOfAWrapperClosesBoth(Shared<Stream> stream)
    {
        new BinaryReader(new BufferedStream(stream.Value)).ReadByte();
        using (/*OWN005*/ new BinaryReader(new BufferedStream(stream.Value)))
        {
        }

        stream.Value.Position = 0;
    }

    Unique<MemoryStream> WriterClosesWhatIsReturned()
    {
        var stream = Unique.Create(new MemoryStream());
        using (var writer = /*OWN005*/ new StreamWriter(stream.Value))
        {
            writer.Write("text");
        }

        stream.Value.Position = 0;
        return stream;
    }

    string ReaderIsTheLastUser()
    {
        using var stream = Unique.Create(new MemoryStream(new byte[8]));
        using var reader = new StreamReader(stream.Value);
        return reader.ReadToEnd();
    }

    class OwnWrapperCloses
    {
        sealed class Printer : IDisposable
        {
            readonly Doc _doc;
            public Printer(Doc doc) => _doc = doc;
            public void Dispose() => _doc.Dispose();
        }

        void Run(Shared<Doc> doc)
        {
            using var printer = /*OWN005*/ new Printer(doc.Value);
        }
    }

    async Task CallbackDisposesTheValue(Shared<Doc> doc) => await doc.UseAsync(async value =>
    {
        await value.SaveAsync();
        /*OWN005*/ value.Dispose();
    });

    int AnonymousObjectWrapsTheBuffer()
    {
        var buffer = OwnedMemory.Rent<byte>(8);
        var reply = new { Body = buffer.Value };
        buffer.Dispose();
        return /*OWN007*/ reply.Body.Span.Length;
    }

    class StructWrapsTheBuffer
    {
        record struct Packet(ReadOnlyMemory<byte> Data);
        readonly Queue<Packet> _outbox = new();
        void Post()
        {
            using var buffer = OwnedMemory.Rent<byte>(8);
            _outbox.Enqueue(/*OWN007*/ new Packet(buffer.Value));
        }

        void Run()
        {
            Post();
            _outbox.Dequeue().Data.ToArray();
        }
    }

    void ClientDisposesItsHandler()
    {
        using var handler = Shared.Create(new System.Net.Http.SocketsHttpHandler());
        using (var client = /*OWN005*/ new System.Net.Http.HttpClient(handler.Value))
        {
        }

        handler.Value.UseProxy = false;
    }

    void ClientIsToldToSpareItsHandler()
    {
        using var handler = Shared.Create(new System.Net.Http.SocketsHttpHandler());
        using (var client = new System.Net.Http.HttpClient(handler.Value, disposeHandler: false))
        {
        }

        handler.Value.UseProxy = false;
    }

    void SslStreamClosesItsInnerStream()
    {
        using var stream = LoadStream();
        using (var secure = /*OWN005*/ new System.Net.Security.SslStream(stream.Value, false))
        {
        }

        stream.Value.ReadByte();
    }

    void SslStreamLeavesItsInnerStreamOpen()
    {
        using var stream = LoadStream();
        using (var secure = new System.Net.Security.SslStream(stream.Value, true))
        {
        }

        stream.Value.ReadByte();
    }
}
