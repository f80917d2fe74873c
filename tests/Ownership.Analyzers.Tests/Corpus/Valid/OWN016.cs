class Cases : Fixture
{
    void InAUsing()
    {
        using var image = Open();
        Work();
    }

    void InAFinally()
    {
        var image = Open();
        try
        {
            Work();
        }
        finally
        {
            image.Dispose();
        }
    }

    void StoredAtOnce()
    {
        var image = Open();
        Console.WriteLine(image.Value.Name);
        _list.Add(image);
        Work();
    }
}
