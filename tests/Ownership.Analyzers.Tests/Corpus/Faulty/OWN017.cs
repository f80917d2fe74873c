class Cases : Fixture
{
    void ConfiguredTask(DisposeScope scope, Stream stream) =>
        scope.Defer(() => /*OWN017*/ stream.DisposeAsync().ConfigureAwait(false));

    Unique<Stream> ValueTaskWithAResult(Stream stream) =>
        Unique.Create(stream, each => /*OWN017*/ each.ReadAsync(new byte[1].AsMemory()));
}
