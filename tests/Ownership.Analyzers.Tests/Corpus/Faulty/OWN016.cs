class Cases : Fixture
{
    void CallThatMightThrow()
    {
        var /*OWN016*/ image = Open();
        Work();
        image.Dispose();
    }

    void TakenParameter([TakesOwnership] Unique<Image> /*OWN016*/ image)
    {
        Show(image);
        _list.Add(image);
    }

    void WarningComesFirst()
    {
        var /*OWN004*/ image = Open();
        Work();
    }

    class TwoFields : IDisposable
    {
        readonly Unique<Image> _a, _b;
        TwoFields()
        {
            /*OWN016*/ _a = Open();
            _b = Open();
        }

        public void Dispose()
        {
            _b.Dispose();
            _a.Dispose();
        }
    }
}
