using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Win32.SafeHandles;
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
        await using WebApplication app = NewServer();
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

    [Theory]
    [InlineData(0)]
    [InlineData(1_000_000)]
    public async Task ResultsStream_OfASharedFile_ServesManyRequestsAtOnceAndInTurn(int length)
    {
        const int Requests = 16;
        byte[] bytes = [.. Enumerable.Range(0, length).Select(index => (byte)(index % 251))];
        string path = Write("data", bytes);
        await using WebApplication app = NewServer();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using (Shared<SafeFileHandle> file = Shared.Create(File.OpenHandle(path)))
        {
            var allHaveAStream = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            int arrived = 0;
            app.MapGet("/", async () =>
            {
                IResult result = Serve(file);
                _ = Interlocked.Increment(ref arrived) == Requests && allHaveAStream.TrySetResult();
                await allHaveAStream.Task.WaitAsync(Patience);
                return result;
            });
            await app.StartAsync();
            Task<byte[]> GetAsync() => client.GetByteArrayAsync(app.Urls.Single());

            byte[][] atOnce = await Task.WhenAll(Enumerable.Range(0, Requests).Select(_ => GetAsync()));

            Assert.All([.. atOnce, await GetAsync()], body => Assert.True(body.AsSpan().SequenceEqual(bytes)));
            await app.StopAsync();
            Assert.Equal((1, false), (file.UseCount, file.Value.IsClosed));
        }

        AssertClosed(path);
    }

    [Fact]
    public async Task ResultsStream_TheFilesOwnerLetsGoFirst_ClosesItAfterTheResponse()
    {
        string path = Write("data", [1, 2, 3]);
        var body = new MemoryStream();
        IResult result;
        using (Shared<SafeFileHandle> file = Shared.Create(File.OpenHandle(path)))
        {
            result = Serve(file);
        }

        await result.ExecuteAsync(NewRequest(body));

        Assert.Equal([1, 2, 3], body.ToArray());
        AssertClosed(path);
    }

    [Fact]
    public async Task ConnectCallback_TheServerNeverAnswers_HttpClientTimesOut()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using Shared<NetworkStream> connection = await ConnectAsync();
        Weak<NetworkStream> weak = connection.ToWeak();
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            ConnectCallback = (_, _) => new(connection.MoveToStream()),
        };
        using var client = new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(1) };

        var error = await Assert.ThrowsAsync<TaskCanceledException>(
            () => client.GetAsync($"http://{server.LocalEndpoint}/").WaitAsync(Patience));

        Assert.IsType<TimeoutException>(error.InnerException);
        client.Dispose();
        await weak.WhenExpired().WaitAsync(Patience);

        async Task<Shared<NetworkStream>> ConnectAsync()
        {
            await socket.ConnectAsync(server.LocalEndpoint);
            return Shared.Create(new NetworkStream(socket, ownsSocket: true));
        }
    }

    // begin-snippet: streams-file
    private static IResult Serve(Shared<SafeFileHandle> file) =>
        Results.Stream(file.Derive(OpenView).MoveToStream(), enableRangeProcessing: true);

    // A position of its own, over a handle that it does not close. Derive keeps the file open under it.
    private static FileStream OpenView(SafeFileHandle file) =>
        new(new SafeFileHandle(file.DangerousGetHandle(), ownsHandle: false), FileAccess.Read) { Position = 0 };
    // end-snippet

    // begin-snippet: streams-memory
    private static IResult Serve(Shared<Memory<byte>> image) =>
        Results.Stream(image.Clone().MoveToStream(), "image/png", enableRangeProcessing: true);
    // end-snippet

    private static WebApplication NewServer()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();
        return builder.Build();
    }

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
