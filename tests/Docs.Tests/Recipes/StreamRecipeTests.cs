using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Ownership;
using Ownership.Buffers;

namespace Docs.Tests.Recipes;

/// <summary>The code for streams in docs/tasks-and-streams.md.</summary>
public sealed class StreamRecipeTests : OnDisk
{
    private readonly CountingPool _pool = new();

    [Fact]
    public async Task ResultsStream_OnALoopbackServer_ServesEachRequestItsOwnRange()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();
        await using WebApplication app = builder.Build();
        using (Shared<Memory<byte>> image = RentImage())
        {
            app.MapGet("/", () => Serve(image));
            await app.StartAsync();
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });

            Assert.Equal([1, 2, 3, 4], await client.GetByteArrayAsync(app.Urls.Single()));
            client.DefaultRequestHeaders.Range = new(1, 2);
            Assert.Equal([2, 3], await client.GetByteArrayAsync(app.Urls.Single()));
            await app.StopAsync();
            Assert.Equal((1, 0), (image.UseCount, _pool.Returned));
        }

        Assert.Equal(1, _pool.Returned);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ResultsStream_RequestIsAbortedOrFails_GivesUpItsShare(bool isAborted)
    {
        using Shared<Memory<byte>> image = RentImage();
        var tooSmall = new MemoryStream(new byte[1]);
        HttpContext request = NewRequest(tooSmall);
        request.RequestAborted = new(isAborted);

        Exception? failure = await Record.ExceptionAsync(() => Serve(image).ExecuteAsync(request));

        Assert.Equal(isAborted ? null : typeof(NotSupportedException), failure?.GetType());
        Assert.Equal((1, 0), (image.UseCount, tooSmall.Position));
    }

    [Fact]
    public async Task ResultsStream_OfASharedFile_LeavesItOpenForItsOtherOwner()
    {
        string path = Write("data", [1, 2, 3]);
        var body = new MemoryStream();
        using (Shared<FileStream> file = Shared.Create(File.OpenRead(path)))
        {
            // begin-snippet: streams-file
            IResult result = Results.Stream(file.Clone().MoveToStream());
            // end-snippet
            await result.ExecuteAsync(NewRequest(body));

            Assert.Equal([1, 2, 3], body.ToArray());
            Assert.Equal((1, true), (file.UseCount, file.Value.CanRead));
        }

        AssertClosed(path);
    }

    // begin-snippet: streams-memory
    private static IResult Serve(Shared<Memory<byte>> image) =>
        Results.Stream(image.Clone().MoveToStream(), "image/png", enableRangeProcessing: true);
    // end-snippet

    private static DefaultHttpContext NewRequest(Stream body) => new()
    {
        RequestServices = new ServiceCollection().AddLogging().BuildServiceProvider(),
        Response = { Body = body },
    };

    private Shared<Memory<byte>> RentImage()
    {
        Shared<Memory<byte>> image = OwnedMemory.Rent(4, _pool).MoveToShared();
        new byte[] { 1, 2, 3, 4 }.CopyTo(image.Value);
        return image;
    }
}
