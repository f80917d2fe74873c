interface IOutlet<T>
{
    event Action<T> Sent;
    T Latest { get; }
    void Send(T item);
    void Each(Action<T> action);
    T Next();
    Task<T> NextAsync();
    bool TryNext(out T item);
}

class Cases : Fixture
{
    void LentToAT(IOutlet<Shared<Image>> outlet)
    {
        var /*OWN004*/ frame = Load();
        outlet.Send(frame);
    }

    void TemporaryIsLentToAT(IOutlet<Shared<Image>> outlet) => outlet.Send(/*OWN004*/ Load());

    void LentInATuple(IOutlet<(Shared<Image>, int)> outlet)
    {
        var /*OWN004*/ frame = Load();
        outlet.Send((frame, 1));
    }

    void SpentIsSent(IOutlet<Shared<Image>> outlet)
    {
        var frame = Load();
        frame.Dispose();
        outlet.Send(/*OWN003*/ frame);
    }

    void SpentIsPassedAsAnObject()
    {
        var frame = Load();
        frame.Dispose();
        Log(/*OWN003*/ frame);
    }

    void SpentIsInAnArray()
    {
        var frame = Load();
        frame.Dispose();
        Log(new[] { /*OWN003*/ frame });
    }

    void LentToAnAction(Action<Shared<Image>> show) => show(/*OWN004*/ Load());

    void ResultOfAFunc(Func<Shared<Image>> make) => Show(/*OWN004*/ make());

    void ResultOfAT(IOutlet<Shared<Image>> outlet) => Show(/*OWN004*/ outlet.Next());

    async Task ResultOfATaskOfT(IOutlet<Shared<Image>> outlet) => Show(/*OWN004*/ await outlet.NextAsync());

    void OutOfAT(IOutlet<Shared<Image>> outlet)
    {
        while (outlet.TryNext(out var /*OWN004*/ frame))
        {
            Show(frame);
        }
    }

    void PropertyIsDisposed(IOutlet<Shared<Image>> outlet)
    {
        using var /*OWN008*/ frame = outlet.Latest;
    }

    void PropertyIsStored(IOutlet<Shared<Image>> outlet) => _byName.Add("", /*OWN002*/ outlet.Latest);

    void ParameterOfALambdaIsDisposed(IOutlet<Shared<Image>> outlet) =>
        outlet.Each(frame => /*OWN008*/ frame.Dispose());

    void ParameterOfAHandlerIsStored(IOutlet<Shared<Image>> outlet) =>
        outlet.Sent += frame => _byName.Add("", /*OWN002*/ frame);

    void InferredIsNoError(IOutlet<Unique<Image>> outlet) => outlet.Each(image => _list.Add(/*OWN014*/ image));

    class PropertyOfAStructIsStored : Fixture
    {
        struct Message<T>
        {
            public T Data { get; set; }
        }

        void Receive(Message<Shared<Image>> message) => _byName.Add("", /*OWN002*/ message.Data);
    }

    class IndexerLends
    {
        interface ITable<T>
        {
            T this[int row] { get; }
        }

        void Run(ITable<Shared<Image>> table)
        {
            using var /*OWN008*/ image = table[0];
        }
    }

    class ChoiceOfATMakesNoError
    {
        public class Box<T>
        {
            public T? Value { get; set; }
        }

        public Unique<Image>? OrNull(Box<Unique<Image>> box) => /*OWN014*/ Check() ? box.Value : null;
    }
}
