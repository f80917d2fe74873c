using System.Reactive.Linq;
using System.Reactive.Subjects;
using System.Threading.Channels;
using Ownership;
using Ownership.Channels;

namespace Docs.Tests.Recipes;

/// <summary>The code in docs/channels.md.</summary>
public sealed class ChannelRecipeTests : Audited
{
    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task SendAndReceive_AnyFateOfTheReceiver_LeakNothing(string name)
    {
        using var fate = new Fate(name);
        CancellationToken token = fate.Token;
        using var frame = Shared.Create("frame");
        int shown = 0;

        await fate.AssertMetAsync(async () =>
        {
            // begin-snippet: channels-basic
            await using var frames = new OwningChannel<Shared<string>>(capacity: 2);

            await frames.SendAsync(frame.Clone(), token); // waits for room
            frames.TrySend(frame.Clone());                // does not wait
            frames.TrySend(frame.Clone());                // false: the channel is full, and has disposed this clone
            frames.Complete();

            await foreach (Shared<string> received in frames.ReceiveAllAsync(token))
            {
                using (received)
                {
                    Show(received.Value);
                }
            }
            // end-snippet
        });

        Assert.Equal((name == Fate.Success ? 2 : 1, 1), (shown, frame.UseCount));

        void Show(string _)
        {
            shown++;
            fate.Strike();
        }
    }

    [Fact]
    public async Task Broadcast_OneSubscriberDrops_TheOtherGetsEverything()
    {
        CancellationToken token = CancellationToken.None;

        // begin-snippet: channels-broadcast
        using var frames = new Broadcast<string>();
        using var recorder = frames.Subscribe(capacity: 16);                                  // gets every frame
        using var preview = frames.Subscribe(capacity: 1, BoundedChannelFullMode.DropOldest); // gets the latest

        foreach (string picture in new[] { "first", "second" })
        {
            using Shared<string> frame = Shared.Create(picture);
            await frames.PublishAsync(frame, token);
        }

        frames.Complete();
        // end-snippet

        using Shared<string> latest = await preview.ReceiveAsync(token);
        Assert.Equal((2, 0, "second"), (recorder.Count, preview.Count, latest.Value));
    }

    [Theory]
    [MemberData(nameof(Fate.All), MemberType = typeof(Fate))]
    public async Task FromRx_AnyFateOfTheSource_KeepsTheLatestAndLeaksNothing(string name)
    {
        using var fate = new Fate(name);
        using var source = new Subject<Shared<int>>();
        List<int> seen = [];

        // begin-snippet: channels-from-rx
        using var latest = new OwningChannel<Shared<int>>(capacity: 1, BoundedChannelFullMode.DropOldest);
        using IDisposable subscription = source
            .Where(reading => reading.Value % 2 == 0) // sees a borrow, so what it drops is not its to dispose
            .Subscribe(reading => latest.TrySend(reading.Clone()), latest.Complete, () => latest.Complete());
        // end-snippet

        for (int value = 0; value < 6; value++)
        {
            // begin-snippet: channels-lend-to-rx
            using Shared<int> reading = Shared.Create(value);
            source.OnNext(reading); // lent for the call
            // end-snippet
        }

        if (Record.Exception(fate.Strike) is { } failure)
        {
            source.OnError(failure);
        }

        source.OnCompleted();
        await fate.AssertMetAsync(async () =>
        {
            await foreach (Shared<int> reading in latest.ReceiveAllAsync(fate.Token))
            {
                using (reading)
                {
                    seen.Add(reading.Value);
                }
            }
        });
        Assert.Equal(name == Fate.Cancellation ? [] : [4], seen);
    }
}
