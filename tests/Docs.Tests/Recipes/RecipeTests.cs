using System.Text;
using Microsoft.Extensions.ObjectPool;
using Nito.AsyncEx;
using Ownership;

namespace Docs.Tests.Recipes;

/// <summary>The lazy value, the pool and the chosen thread in docs/recipes.md.</summary>
public sealed class RecipeTests : OnDisk
{
    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task Lazy_AnyFateOfTheFirstCaller_ServesLaterOnesOneValue(string name)
    {
        using var fate = new Fate(name);
        string path = Write("index", "Troy"u8);
        int opens = 0;
        var opening = new TaskCompletionSource();

        {
            // begin-snippet: recipe-lazy
            await using var lazy = new RetainingCache<string, FileStream>(capacity: 1, Timeout.InfiniteTimeSpan);

            async Task<long> LengthAsync(CancellationToken token)
            {
                using Shared<FileStream> file = await lazy.GetOrCreateAsync(path, OpenAsync, token);
                return file.Value.Length;
            }
            // end-snippet

            Assert.Equal(0, opens);
            Task<long> first = LengthAsync(fate.Token);
            Task<long> second = name == Fate.Failure ? Task.FromResult(4L) : LengthAsync(CancellationToken.None);
            if (Record.Exception(fate.Strike) is { } failure)
            {
                opening.SetException(failure);
            }

            if (name == Fate.Success)
            {
                opening.SetResult();
            }

            await fate.AssertMetAsync(() => first);
            opening.TrySetResult();

            Assert.Equal((4, 4), (await second, await LengthAsync(CancellationToken.None)));
            Assert.Equal(4, await LengthAsync(CancellationToken.None));
            Assert.Equal(name == Fate.Failure ? 2 : 1, opens);
        }

        AssertClosed(path);

        async Task<FileStream> OpenAsync(string path, CancellationToken token)
        {
            await (Interlocked.Increment(ref opens) == 1 ? opening.Task : Task.CompletedTask);
            return File.OpenRead(path);
        }
    }

    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task PoolAsRelease_AnyFate_ReturnsTheObject(string name)
    {
        using var fate = new Fate(name);
        CancellationToken token = fate.Token;
        ObjectPool<StringBuilder> pool = new DefaultObjectPoolProvider().CreateStringBuilderPool();
        StringBuilder? marked = null;

        await fate.AssertMetAsync(async () =>
        {
            // begin-snippet: recipe-pool
            using Unique<StringBuilder> text = Unique.Create(pool.Get(), pool.Return);
            await FillAsync(text.Value, token);
            // end-snippet
        });

        Assert.Same(marked, pool.Get());
        Assert.Equal(0, marked!.Length);

        async Task FillAsync(StringBuilder builder, CancellationToken token)
        {
            marked = builder.Append("Troy");
            await Task.Yield();
            fate.Strike();
            token.ThrowIfCancellationRequested();
        }
    }

    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task ChosenThread_LastUserMeetsAnyFateElsewhere_ReleasesOnThatThread(string name)
    {
        using var fate = new Fate(name);
        using var thread = new AsyncContextThread();
        var texture = new Texture();
        int home = await thread.Factory.Run(() => Environment.CurrentManagedThreadId);

        await fate.AssertMetAsync(() => Task.Run(() =>
        {
            using Shared<Texture> owner = BindTo(thread.Context.SynchronizationContext, texture);
            fate.Strike();
            fate.Token.ThrowIfCancellationRequested();
        }));

        Assert.Equal(home, await texture.ReleasedOn.Task.WaitAsync(Patience));

        // begin-snippet: recipe-chosen-thread
        static Shared<Texture> BindTo(SynchronizationContext home, Texture texture) =>
            Shared.Create(texture, last => home.Post(_ => last.Dispose(), null));
        // end-snippet
    }

    private sealed class Texture : IDisposable
    {
        public TaskCompletionSource<int> ReleasedOn { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose() => ReleasedOn.SetResult(Environment.CurrentManagedThreadId);
    }
}
