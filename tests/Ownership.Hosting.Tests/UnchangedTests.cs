using System.Runtime.CompilerServices;

namespace Ownership.Hosting.Tests;

/// <summary>A factory returns the current value to say that nothing changed.</summary>
public sealed class UnchangedTests : HostTest
{
    [Fact]
    public Task ReloadAsync_TheSameObjectThatIsNotDisposable_KeepsItsScope() =>
        AssertKeepsItsScopeAsync(model => Tuple.Create(model), value => value.Item1);

    [Fact]
    public Task ReloadAsync_TheSameStructThatIsNotDisposable_KeepsItsScope() =>
        AssertKeepsItsScopeAsync(model => (model, true), value => value.model);

    [Fact]
    public async Task ReloadAsync_TheSameObjectThatIsNotDisposable_KeepsTheVersionThatItWasMadeFrom()
    {
        Tuple<Model> made = null;
        AddModel();
        Services.AddReloadable(services => made ??= new(services.GetService<IReloadableSnapshot<Model>>().Value));
        await StartAsync();
        await Reloadable.ReloadAsync().Soon();

        await Get<IReloadable<Tuple<Model>>>().ReloadAsync().Soon();

        Assert.Equal(1, made.Item1.Id);
    }

    [Fact]
    public async Task Stop_AValueThatWasReturnedAgainIsHeld_LogsItOnce()
    {
        Services.AddReloadable(_ => "the same");
        await StartAsync();
        await Get<IReloadable<string>>().ReloadAsync().Soon();
        using Shared<string> held = Get<IReloadable<string>>().Load();

        await StopWithNoTimeLeftAsync();

        Assert.StartsWith("Version 2 of System.String is still held", Assert.Single(Problems).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ReloadAsync_TheSameDisposableStruct_ChangesNothing(bool itsPaddingDiffers)
    {
        var handle = new Handle(Models.Next(), 1);
        Services.AddReloadable(_ => handle);
        await StartAsync();
        Unsafe.Add(ref Unsafe.As<Handle, byte>(ref handle), Unsafe.SizeOf<Handle>() - 1) =
            (byte)(itsPaddingDiffers ? 1 : 0);

        await Get<IReloadable<Handle>>().ReloadAsync().Soon();

        Assert.Equal((1, 0), (Get<IReloadable<Handle>>().Version, Models[1].Releases));
    }

    [Fact]
    public async Task Stop_TheFactoryThenReturnsTheSameDisposableStruct_ReleasesItOnce()
    {
        var handle = new Handle(Models.Next(), 1);
        Services.AddReloadable(async _ =>
        {
            await (Get<IReloadable<Handle>>().Version == 0 ? Task.CompletedTask : Gate.PassAsync());
            return handle;
        });
        await StartAsync();
        _ = Get<IReloadable<Handle>>().ReloadAsync();
        await Gate.Reached;
        Task stop = Host.StopAsync();
        await Models[1].Released;

        Gate.Open();
        await stop.Soon();

        Assert.Equal(1, Models[1].Releases);
        Assert.Empty(Problems);
    }

    [Fact]
    public async Task ReloadAsync_AnotherStructThatCallsItselfEqual_IsANewVersion()
    {
        Services.AddReloadable(_ => new Handle(Models.Next(), 1));
        await StartAsync();

        await Get<IReloadable<Handle>>().ReloadAsync().Soon();

        Assert.Equal((2, 1, 0), (Get<IReloadable<Handle>>().Version, Models[1].Releases, Models[2].Releases));
    }

    [Fact]
    public async Task ReloadAsync_AnInlineArrayThatDiffersAfterItsFirstElement_IsANewValue()
    {
        Digest digest = default;
        Services.AddReloadable(_ => digest);
        await StartAsync();
        digest[1] = 7;

        await Get<IReloadable<Digest>>().ReloadAsync().Soon();

        using Shared<Digest> current = Get<IReloadable<Digest>>().Load();
        Digest loaded = current.Value;
        Assert.Equal(7, loaded[1]);
    }

    private async Task AssertKeepsItsScopeAsync<T>(Func<Model, T> wrap, Func<T, Model> unwrap)
    {
        Services.AddScoped(_ => Models.Next());
        Services.AddReloadable(services =>
        {
            Model scoped = services.GetRequiredService<Model>();
            return scoped.Id == 2 ? services.GetRequiredService<IReloadableSnapshot<T>>().Value : wrap(scoped);
        });
        await StartAsync();
        IReloadable<T> reloadable = Get<IReloadable<T>>();

        await reloadable.ReloadAsync().Soon();

        using (Lease<T> current = reloadable.Lease())
        {
            Assert.Equal((2, 1, 1), (reloadable.Version, unwrap(current.Value).Id, Models[2].Releases));
        }

        await reloadable.ReloadAsync().Soon();
        Assert.Equal((3, 1), (reloadable.Version, Models[1].Releases));
    }

    [InlineArray(2)]
    private struct Digest
    {
        private byte _first;
    }

    /// <summary>It ends in padding, and its equality overlooks what it owns.</summary>
    private readonly record struct Handle(Model Model, byte Key) : IDisposable
    {
        public bool Equals(Handle other) => Key == other.Key;

        public override int GetHashCode() => Key;

        public void Dispose() => Model.Dispose();
    }
}
