class Cases : Fixture
{
    void Disposed(Shared<Image> image) => /*OWN008*/ image.Dispose();

    void DisposedIfAny(Unique<Image>? image) => /*OWN008*/ image?.Dispose();

    async Task DisposedAsync(Unique<Image> image) => await /*OWN008*/ image.DisposeAsync();

    void DisposedInFinally(Shared<Image> image)
    {
        try
        {
            Show(image);
        }
        finally
        {
            /*OWN008*/
            image.Dispose();
        }
    }

    void DisposedThroughAName(Shared<Image> image)
    {
        var same = image;
        /*OWN008*/
        same.Dispose();
    }

    void DisposedInALambda(Shared<Image> image) => _callback = () => /*OWN008*/ image.Dispose();

    void InAUsingStatement(Shared<Image> image)
    {
        using (/*OWN008*/ image)
        {
            Work();
        }
    }

    void InAUsingDeclaration(Shared<Image> image)
    {
        using var /*OWN008*/ mine = image;
    }

    void Moved(Unique<Image> image) => _list.Add(/*OWN008*/ image.Move());

    Shared<Image> MovedToShared(Unique<Image> image) => /*OWN008*/ image.MoveToShared();

    Image Detached(Unique<Image> image) => /*OWN008*/ image.Detach();

    void Reset(Unique<Image>? image) => Unique.Reset(ref /*OWN008*/ image);

    void LeaseDisposed(Lease<Image> lease) => /*OWN008*/ lease.Dispose();

    void BorrowedField() => /*OWN008*/ _lent!.Dispose();

    void BorrowedResult()
    {
        var image = Peek();
        /*OWN008*/
        image.Dispose();
    }

    void LentByAScope(DisposeScope scope)
    {
        var image = scope.Add(Open());
        /*OWN008*/
        image.Dispose();
    }

    void InjectedIntoAnEndpoint(Microsoft.AspNetCore.Routing.IEndpointRouteBuilder app) =>
        Microsoft.AspNetCore.Builder.EndpointRouteBuilderExtensions.MapGet(
            app, "/", (Shared<Image> image) => /*OWN008*/ image.Dispose());
}
