class Cases : Fixture
{
    void ValueDisposed()
    {
        using var image = Open();
        /*OWN005*/
        image.Value.Dispose();
    }

    void ValueOfABorrowDisposed(Shared<Image> image) => /*OWN005*/ image.Value.Dispose();

    void ValueOfAFieldDisposed() => /*OWN005*/ _unique!.Value.Dispose();

    void ValueOfAnElementDisposed() => /*OWN005*/ _list[0].Value.Dispose();

    void ValueOfALeaseDisposed()
    {
        using var lease = _slot.Lease();
        /*OWN005*/
        lease.Value.Dispose();
    }

    void ValueDisposedThroughALocal()
    {
        using var image = Open();
        var value = image.Value;
        /*OWN005*/
        value.Dispose();
    }

    void ValueDisposedThroughACast(Shared<object> any) => (/*OWN005*/ any.Value as IDisposable)?.Dispose();

    void ValueInAUsingDeclaration(Shared<Image> image)
    {
        using var /*OWN005*/ value = image.Value;
    }

    void ValueInAUsingStatement(Shared<Image> image)
    {
        using (/*OWN005*/ image.Value)
        {
            Work();
        }
    }

    async Task ValueDisposedAsync(Unique<Stream> stream) => await /*OWN005*/ stream.Value.DisposeAsync();

    void StreamClosed(Unique<Stream> stream) => /*OWN005*/ stream.Value.Close();

    void AdoptedThenDisposed()
    {
        var value = new Image();
        using var image = Unique.Create(value);
        /*OWN005*/
        value.Dispose();
    }

    void AdoptedFromAUsing()
    {
        using var /*OWN005*/ value = new Image();
        using var image = Shared.Create(value);
    }

    Unique<Image> AdoptedFromAUsingAndReturned()
    {
        using (var /*OWN005*/ value = new Image())
        {
            return new Unique<Image>(value);
        }
    }

    void AddedToAScopeThenDisposed(DisposeScope scope)
    {
        var value = scope.Add(new Image());
        /*OWN005*/
        value.Dispose();
    }

    void ValueOfAPatternAdopted(Shared<Image> image)
    {
        if (image is { Value: var value })
        {
            Consume(Unique.Create(/*OWN005*/ value));
        }
    }
}
