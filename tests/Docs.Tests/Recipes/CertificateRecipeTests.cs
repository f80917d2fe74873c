using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Ownership;
using Ownership.Diagnostics;
using Ownership.Hosting;

namespace Docs.Tests.Recipes;

/// <summary>Runs alone, since only an audit of the whole process sees a server's connections.</summary>
[Collection(nameof(CertificateRecipeTests))]
[CollectionDefinition(nameof(CertificateRecipeTests), DisableParallelization = true)]
public sealed class CertificateRecipeTests : OnDisk
{
    private readonly ConcurrentDictionary<string, bool> _issued = [];
    private Action<X509Certificate?> _afterSelection = _ => { };

    private string PathOfFile => Path.Combine(Folder, "site.pfx");

    [Fact]
    public Task Rotation_UnderHandshakes_FailsNoneAndReleasesEachCertificate() => ServeAsync(async app =>
    {
        for (int version = 2; version <= 6; version++)
        {
            Weak<X509Certificate2> old = Current(app);
            Task<string[]> clients = Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() => VisitAsync(app))));
            await RotateAsync(app, $"CN={version}");

            Assert.All(await clients, seen => Assert.Contains(seen, new[] { $"CN={version - 1}", $"CN={version}" }));
            Assert.Equal($"CN={version}", await VisitAsync(app));
            await old.WhenExpired();
        }
    });

    [Fact]
    public Task Rotation_BetweenSelectionAndUse_KeepsTheOldUntilItsConnectionCloses() => ServeAsync(async app =>
    {
        Weak<X509Certificate2> old = Current(app);
        X509Certificate? selected = null;
        _afterSelection = certificate =>
        {
            selected = certificate;
            RotateAsync(app, "CN=2").Wait();
        };

        await using (SslStream connection = await ConnectAsync(app))
        {
            Assert.Equal(("CN=1", 1), (await GetAsync(connection), old.UseCount));
        }

        await old.WhenExpired();
        Assert.Equal(IntPtr.Zero, selected!.Handle);
    });

    [Fact]
    public Task BorrowInTheSelector_ARotationBeforeItsUse_FailsTheHandshake() => ServeAsync(
        async app =>
        {
            _afterSelection = _ => RotateAsync(app, "CN=2").Wait();

            await AssertRefusedAsync(VisitAsync(app));
        },
        builder =>
        {
            builder.Services.AddReloadable(_ => X509CertificateLoader.LoadPkcs12FromFile(PathOfFile, null));
            builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen =>
                listen.UseHttps(https => https.ServerCertificateSelector = (_, _) =>
                {
                    using Shared<X509Certificate2> current = Certificates(listen.ApplicationServices).Load();
#pragma warning disable OWN007 // The mistake that the recipe avoids.
                    return current.Value;
#pragma warning restore OWN007
                })));
        });

    [Theory]
    [InlineData("hangs up")]
    [InlineData("speaks no TLS")]
    [InlineData("refuses the certificate")]
    [InlineData("meets a selector that throws")]
    public Task Handshake_Fails_GivesUpItsShare(string client) => ServeAsync(async app =>
    {
        Weak<X509Certificate2> old = Current(app);
        await using (NetworkStream stream = await OpenAsync(app))
        {
            await UntilAsync(() => old.UseCount == 2);
            if (client == "speaks no TLS")
            {
                await stream.WriteAsync("GET / HTTP/1.0\r\n\r\n"u8.ToArray());
            }
            else if (client != "hangs up")
            {
                _issued.Clear();
                _afterSelection = client == "refuses the certificate" ? _afterSelection : _ => throw new IOException();
                await using var secure = new SslStream(stream);
                await AssertRefusedAsync(ShakeAsync(secure));
            }
        }

        _afterSelection = _ => { };
        await RotateAsync(app, "CN=2");

        await old.WhenExpired();
        Assert.Equal("CN=2", await VisitAsync(app));
    });

    [Fact]
    public Task File_IsBrokenAndThenRenewed_ServesTheOldAndThenTheNewUnasked() => ServeAsync(async app =>
    {
        Weak<X509Certificate2> old = Current(app);
        Publish([1, 2, 3]);
        await Assert.ThrowsAnyAsync<CryptographicException>(() => Certificates(app.Services).ReloadAsync());
        Assert.Equal("CN=1", await VisitAsync(app));

        Publish(Issue("CN=2"));

        await old.WhenExpired();
        Assert.Equal("CN=2", await VisitAsync(app));
    }, Recipe);

    [Fact]
    public Task Stop_WithAnOpenConnectionAndAnUnfinishedHandshake_ReleasesTheCertificate() => ServeAsync(async app =>
    {
        Weak<X509Certificate2> last = Current(app);
        await using SslStream open = await ConnectAsync(app);
        await using NetworkStream silent = await OpenAsync(app);
        await UntilAsync(() => last.UseCount == 3);

        await app.StopAsync(new CancellationToken(canceled: true));

        await last.WhenExpired();
    });

    private static void Recipe(WebApplicationBuilder builder)
    {
        var endpoint = new IPEndPoint(IPAddress.Loopback, 0);
        string? password = null;

        // begin-snippet: hosting-certificate
        string path = Path.Combine(builder.Environment.ContentRootPath, "site.pfx");
        builder.Services.AddReloadable(_ => X509CertificateLoader.LoadPkcs12FromFile(path, password))
            .ReloadOn(_ => builder.Environment.ContentRootFileProvider.Watch("site.pfx"));

        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(endpoint, listen =>
        {
            var certificates = listen.ApplicationServices.GetRequiredService<IReloadable<X509Certificate2>>();
            listen.Use(next => async connection => // Before UseHttps, so that it spans the handshake.
            {
                await using Shared<X509Certificate2> certificate = certificates.Load();
                connection.Features.Set(certificate);
                await next(connection);
            });
            listen.UseHttps(https => https.ServerCertificateSelector = (connection, _) =>
                connection?.Features.Get<Shared<X509Certificate2>>()?.Value);
        }));
        // end-snippet
    }

    // The tests that count shares or versions reload by hand, so the watcher must not.
    private static void RecipeWithNoWatcher(WebApplicationBuilder builder)
    {
        builder.Environment.ContentRootFileProvider = new NullFileProvider();
        Recipe(builder);
    }

    private static IReloadable<X509Certificate2> Certificates(IServiceProvider services) =>
        services.GetRequiredService<IReloadable<X509Certificate2>>();

    private static Weak<X509Certificate2> Current(WebApplication app)
    {
        using Shared<X509Certificate2> current = Certificates(app.Services).Load();
        return current.ToWeak();
    }

    private static async Task AssertRefusedAsync(Task handshake) =>
        Assert.True(await Record.ExceptionAsync(() => handshake) is IOException or AuthenticationException);

    private static async Task UntilAsync(Func<bool> condition)
    {
        using var limit = new CancellationTokenSource(Patience);
        while (!condition())
        {
            await Task.Delay(1, limit.Token);
        }
    }

    private static async Task<NetworkStream> OpenAsync(WebApplication app)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, new Uri(app.Urls.Single()).Port);
        return new NetworkStream(socket, ownsSocket: true);
    }

    /// <returns>The subject of the server's certificate.</returns>
    private static async Task<string> GetAsync(SslStream connection)
    {
        await connection.WriteAsync("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray());
        using var reader = new StreamReader(connection, leaveOpen: true);
        Assert.Equal("HTTP/1.1 200 OK", await reader.ReadLineAsync());
        return connection.RemoteCertificate!.Subject;
    }

    private async Task ServeAsync(Func<WebApplication, Task> test, Action<WebApplicationBuilder>? configure = null)
    {
        using var audit = OwnershipAudit.StartForProcess();
        Publish(Issue("CN=1"));
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = Folder });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.ConfigureHttpsDefaults(https =>
            https.OnAuthenticate = (_, options) => InterceptSelection(options)));
        (configure ?? RecipeWithNoWatcher)(builder);
        await using (WebApplication app = builder.Build())
        {
            app.Run(_ => Task.CompletedTask);
            await app.StartAsync();
            await test(app).WaitAsync(Patience);
            await app.StopAsync();
        }

        audit.AssertNoLeaks();
    }

    private void InterceptSelection(SslServerAuthenticationOptions options)
    {
        ServerCertificateSelectionCallback select = options.ServerCertificateSelectionCallback!;
        options.ServerCertificateSelectionCallback = (sender, name) =>
        {
            X509Certificate certificate = select(sender, name);
            _afterSelection(certificate);
            return certificate;
        };
    }

    private byte[] Issue(string subject)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using X509Certificate2 certificate = new CertificateRequest(subject, key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _issued[certificate.GetCertHashString()] = true;
        return certificate.Export(X509ContentType.Pkcs12);
    }

    private void Publish(byte[] contents) => File.Move(Write("draft", contents), PathOfFile, overwrite: true);

    private Task RotateAsync(WebApplication app, string subject)
    {
        Publish(Issue(subject));
        return Certificates(app.Services).ReloadAsync();
    }

    private Task ShakeAsync(SslStream connection) => connection.AuthenticateAsClientAsync(
        new SslClientAuthenticationOptions
        {
            TargetHost = "localhost",
            AllowTlsResume = false,
            RemoteCertificateValidationCallback = (_, shown, _, _) => _issued.ContainsKey(shown!.GetCertHashString()),
        });

    private async Task<SslStream> ConnectAsync(WebApplication app)
    {
        var connection = new SslStream(await OpenAsync(app));
        await ShakeAsync(connection);
        return connection;
    }

    private async Task<string> VisitAsync(WebApplication app)
    {
        await using var connection = new SslStream(await OpenAsync(app));
        await ShakeAsync(connection);
        return await GetAsync(connection);
    }
}
