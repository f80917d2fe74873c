using System.Threading.Channels;
using CsCheck;
using Ownership.Channels;
using Ownership.Diagnostics;
using static Ownership.Tests.Model.ChannelModel;

namespace Ownership.Tests.Model;

/// <summary>Runs random programs on channels and a broadcast, and compares them with a model at each step.</summary>
public class ChannelModelTests
{
    // Mostly traffic, so that queues fill before they close.
    private static readonly Gen<Act> s_traffic = Gen.OneOf(Act.Send, Act.Publish, Act.Receive);

    private static readonly Gen<(Act, int)[]> s_programs =
        Gen.Select(Gen.OneOf(s_traffic, Gen.Enum<Act>()), Gen.Int[0, 999]).Array[1, 50];

    private enum Act
    {
        Open,
        Subscribe,
        Send,
        TrySend,
        Publish,
        Receive,
        TryReceive,
        Cancel,
        Complete,
        Dispose,
        EndBroadcast,
    }

    [Theory]
    [InlineData(false, 150)]
    [InlineData(true, 10)]
    public void RandomPrograms_MatchTheModel(bool isAudited, int programs) => OnNewThread(() =>
    {
        for (uint seed = 1; seed <= programs; seed++)
        {
            using var audit = isAudited ? OwnershipAudit.Start() : null;
            new Run().All(s_programs.Generate(new PCG(stream: 2, seed), null, out _), $"seed {seed}");
            audit?.AssertNoLeaks();
        }
    });

    private sealed class Run
    {
        private readonly Broadcast<Probe> _broadcast = new();
        private readonly List<(OwningChannel<Shared<Probe>> Real, ChannelModel Model)> _channels = [];
        private readonly List<ChannelModel> _subscribed = [];
        private readonly List<(Task Real, Call Model, CancellationTokenSource Cancel)> _calls = [];
        private readonly List<Parcel> _parcels = [];
        private bool _isEnded;

        public void All((Act, int)[] steps, string name)
        {
            _channels.Add((new(), new(int.MaxValue, BoundedChannelFullMode.Wait)));
            foreach ((Act act, int x) in steps)
            {
                Do(act, x);
                Compare($"{name}, after {act} {x}");
            }

            for (int i = 0; i < _channels.Count; i++)
            {
                Do(Act.Dispose, i);
            }

            Compare($"{name}, at the end");
            Assert.Empty(_calls);
            Assert.All(_parcels, parcel => Assert.Equal(1, parcel.Probe.Releases));
        }

        private static async Task<Probe> ReceiveAsync(OwningChannel<Shared<Probe>> channel, CancellationToken token)
        {
            using Shared<Probe> item = await channel.ReceiveAsync(token);
            return item.Value;
        }

        private void Do(Act act, int x)
        {
            var (real, model) = _channels[x % _channels.Count];
            var (capacity, whenFull) = (1 + (x % 2), (BoundedChannelFullMode)Math.Max(0, (x % 7) - 3));
            var call = new Call { IsPublish = act == Act.Publish };
            var cancel = new CancellationTokenSource();
            using var value = Shared.Create(new Probe());
            var parcel = new Parcel(value);
            _parcels.Add(parcel);
            switch (act)
            {
                case Act.Open:
                    _channels.Add((new(capacity, whenFull), new(capacity, whenFull)));
                    break;
                case Act.Subscribe:
                    _subscribed.Add(new(capacity, whenFull));
                    _channels.Add((_broadcast.Subscribe(capacity, whenFull), _subscribed[^1]));
                    break;
                case Act.Send:
                    _calls.Add((real.SendAsync(value.Clone(), cancel.Token).AsTask(), call, cancel));
                    model.Send(call, parcel);
                    break;
                case Act.TrySend when model.WouldTake:
                    Assert.True(real.TrySend(value.Clone()));
                    model.Send(call, parcel);
                    break;
                case Act.TrySend:
                    Assert.False(real.TrySend(value.Clone()));
                    break;
                case Act.Publish:
                    _calls.Add((_broadcast.PublishAsync(value, cancel.Token).AsTask(), call, cancel));
                    _subscribed.FindAll(one => !one.IsClosed).ForEach(one => one.Send(call, parcel));
                    call.Outcome = _isEnded ? Outcome.Closed : Outcome.Done;
                    break;
                case Act.Receive:
                    _calls.Add((ReceiveAsync(real, cancel.Token), call, cancel));
                    model.Receive(call);
                    break;
                case Act.TryReceive:
                    Assert.Equal(model.Queue.Count > 0, real.TryReceive(out Shared<Probe> item));
                    model.Receive(call);
                    model.Cancel(call);
                    Assert.Same(call.Received?.Probe, item?.Value);
                    item?.Dispose();
                    break;
                case Act.Cancel when _calls.Count > 0:
                    var victim = _calls[x % _calls.Count];
                    victim.Cancel.Cancel();
                    _channels.ForEach(channel => channel.Model.Cancel(victim.Model));
                    break;
                case Act.Complete:
                    real.Complete();
                    model.Close();
                    break;
                case Act.Dispose:
                    real.Dispose();
                    model.CloseAndEmpty();
                    break;
                case Act.EndBroadcast when x < 300:
                    (x % 2 == 0 ? _broadcast.Dispose : new Action(() => _broadcast.Complete()))();
                    _isEnded = true;
                    break;
            }

            _subscribed.FindAll(_ => _isEnded).ForEach(one => one.Close(byBroadcast: true));
        }

        private void Compare(string where)
        {
            foreach (var (real, model, _) in _calls.FindAll(call => call.Model.Waits == 0))
            {
                Assert.True(Task.WaitAny([real], Patience) == 0, $"A call still waits: {where}.");
                Outcome outcome = real.IsCanceled ? Outcome.Cancelled
                    : real.Exception?.InnerException is ChannelClosedException ? Outcome.Closed
                    : Outcome.Done;
                Probe received = outcome == Outcome.Done && real is Task<Probe> receive ? receive.Result : null;
                Assert.True(real.IsCompletedSuccessfully || outcome != Outcome.Done, $"{real.Exception}: {where}.");
                Assert.Equal((where, model.Outcome, model.Received?.Probe), (where, outcome, received));
            }

            _calls.RemoveAll(call => call.Model.Waits == 0);
            Assert.False(_calls.Any(call => call.Real.IsCompleted), $"A call ended too soon: {where}.");
            Assert.True(_channels.All(one => one.Model.Queue.Count == one.Real.Count), $"A count differs: {where}.");

            // A publish that still waits for one subscriber gives up its clone for another on a pool thread.
            Assert.True(
                SpinWait.SpinUntil(() => _parcels.All(parcel => parcel.Weak.UseCount == parcel.Shares), Patience),
                $"A value has the wrong number of shares: {where}.");
        }
    }
}
