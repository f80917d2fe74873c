interface IOutlet<T>
{
    T Latest { get; }
    void Send(T item);
    void Give([TakesOwnership] T item);
    void Each(Action<T> action);
    T Next();
    [return: Borrowed]
    T Peek();
}

static class Any
{
    public static T Checked<T>(T item) => item ?? throw new InvalidOperationException();
    public static T Timed<T>(Func<T> work) => work();
    public static void Close<T>(T item) where T : IDisposable => item.Dispose();
    public static void Each<T>(IEnumerable<T> items, Action<T> action) => items.ToList().ForEach(action);
}

class Cases : Fixture
{
    void LentToAT(IOutlet<Shared<Image>> outlet)
    {
        using var frame = outlet.Next();
        outlet.Send(frame);
        outlet.Send(outlet.Latest);
        outlet.Send(outlet.Peek());
        outlet.Give(frame.Clone());
    }

    void ParameterOfALambdaIsCloned(IOutlet<Shared<Image>> outlet) =>
        outlet.Each(frame => _byName.Add("", frame.Clone()));

    void PassesThrough(Shared<Image> frame)
    {
        Show(Any.Checked(frame));
        Show(Any.Timed(() => frame));
        Any.Checked(Load()).Dispose();
    }

    void GenericCodeDisposes() => Any.Close(Load());

    void GenericCodePassesOnItems() => Any.Each(new[] { Load() }, frame => frame.Dispose());

    class ResultStructGivesItsValue
    {
        public struct Result<T>
        {
            public T Value { get; set; }
        }

        static Unique<Image> Unwrap(Result<Unique<Image>> result) => result.Value;

        public void Run(List<Result<Unique<Image>>> results)
        {
            foreach (var result in results)
            {
                using var image = result.Value;
            }

            using var first = Unwrap(results[0]);
        }
    }
}
